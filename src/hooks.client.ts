// Otherwise zod probes for `eval`, which the content security policy reports as a violation.
// It reads its settings from here when it is loaded, which is later.
Object.assign(globalThis, { __zod_globalConfig: { jitless: true } });

// The router throws on a fragment with a broken `%` escape, which is how a link that was cut short may end.
try {
  decodeURIComponent(location.hash);
} catch {
  history.replaceState(history.state, '', location.hash.replaceAll('%', '%25'));
}
