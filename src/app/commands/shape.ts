import { Columns2 } from 'lucide-react';
import { STARTING_SHAPES } from '../../examples/catalogue';
import type { Command } from './command';

export const SHAPE = {
  meshView: {
    label: 'Show or hide the mesh view',
    icon: Columns2,
    mode: 'shape',
    run: ({ set, state }) => set({ fillsWindow: !state.fillsWindow }),
  },
} satisfies Record<string, Command>;

export const STARTS: readonly (Command & { text: string })[] = STARTING_SHAPES.map((name) => ({
  label: `Start from a ${name.toLowerCase()}`,
  text: name,
  mode: 'shape',
  run: async ({ kernel, history }) =>
    history.open(await kernel.call((remote) => remote.startingShape(name)), { isStock: true }),
}));
