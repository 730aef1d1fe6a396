import type { Machine } from '../../../assist/templates/machine.ts';

/** A page can tell the system but not the shell, so it gives the one that the system comes with. */
export function thisMachine(): Machine {
  const { userAgent } = navigator;
  if (userAgent.includes('Windows')) return { os: 'Windows', shell: 'PowerShell' };
  return userAgent.includes('Mac OS') ? { os: 'macOS', shell: 'zsh' } : { os: 'Linux', shell: 'bash' };
}
