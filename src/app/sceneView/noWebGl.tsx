export const NO_WEBGL = (
  <p className="no-webgl" role="note">
    The 3D view is off, because this browser offers no WebGL 2. Turning on hardware acceleration may
    help. The mesh view, the lessons, solving and exporting still work.
  </p>
);
