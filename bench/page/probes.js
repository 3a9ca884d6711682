// Runs in the page before the app. It counts what the app asks of WebGL, and skips the draw calls
// themselves: rasterising in software is not the app's time, and would take its processor.
(() => {
  const { performance, PerformanceObserver, WebGL2RenderingContext, Worker } = globalThis;
  let wake;
  const probes = (globalThis.probes = {
    draws: 0,
    frames: 0,
    buffers: 0,
    textures: 0,
    latencies: [],
    tasks: [],
    solves: [],
    async latency(k) {
      while (k >= probes.latencies.length) await new Promise((resume) => (wake = resume));
      return probes.latencies[k];
    },
  });
  // From asking the solver's worker to begin until it answers with a step.
  const { postMessage } = Worker.prototype;
  Worker.prototype.postMessage = function (message, ...rest) {
    const began = performance.now();
    const listen = ({ data }) => {
      if (!data.value?.solution) return;
      probes.solves.push(performance.now() - began);
      this.removeEventListener('message', listen);
    };
    if (message.path?.[0] === 'begin') this.addEventListener('message', listen);
    postMessage.call(this, message, ...rest);
  };
  const gl = WebGL2RenderingContext.prototype;
  for (const name of [
    'drawArrays',
    'drawElements',
    'drawArraysInstanced',
    'drawElementsInstanced',
  ]) {
    gl[name] = () => void probes.draws++;
  }
  gl.clear = () => void probes.frames++;
  for (const [name, counter, step] of [
    ['createBuffer', 'buffers', 1],
    ['deleteBuffer', 'buffers', -1],
    ['createTexture', 'textures', 1],
    ['deleteTexture', 'textures', -1],
  ]) {
    const original = gl[name];
    gl[name] = function (...args) {
      probes[counter] += step;
      return original.apply(this, args);
    };
  }
  for (const [type, list] of [
    ['measure', probes.latencies],
    ['longtask', probes.tasks],
  ]) {
    new PerformanceObserver((entries) => {
      list.push(...entries.getEntries().map(({ duration }) => duration));
      wake?.();
    }).observe({ type });
  }
})();
