import adapter from '@sveltejs/adapter-static';

export default {
  vitePlugin: {
    onwarn(warning, report) {
      // Kit's generated code is not ours to mend.
      if (!warning.filename?.includes('.svelte-kit')) report(warning);
    },
  },
  // Kit would link the style sheet of every lazy part into the first load.
  compilerOptions: { css: 'injected' },
  kit: {
    adapter: adapter(),
    // Nothing can be painted while a style sheet is on its way.
    inlineStyleThreshold: Infinity,
    csp: {
      mode: 'hash',
      directives: {
        'default-src': ['self'],
        // For the model on this device. It admits WebAssembly, and no `eval`.
        'script-src': ['self', 'wasm-unsafe-eval'],
        // CodeMirror writes its styles into the page.
        'style-src': ['self', 'unsafe-inline'],
        'img-src': ['self', 'data:', 'blob:'],
        'media-src': ['self', 'data:', 'blob:'],
        'worker-src': ['self', 'blob:'],
        // A model may be at any address. The runtime's `fetch` admits only the origin that the person chose.
        // The page hands that model's worker its WebAssembly as a blob.
        'connect-src': ['self', 'https:', 'http:', 'blob:'],
        'object-src': ['none'],
        'base-uri': ['none'],
        'form-action': ['none'],
      },
    },
  },
};
