/** The build of the package for bundlers, which has no types of its own. */
declare module 'rhino3dm/rhino3dm.module.js' {
  export default function factory(settings: object): Promise<unknown>;
}
