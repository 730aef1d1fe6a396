// Brings a checkout up to date: installs the dependencies if they have changed, and builds.
import { execSync } from 'node:child_process';
import { statSync } from 'node:fs';

const changedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
const installed = changedAt('node_modules/.package-lock.json') >= changedAt('package-lock.json');

// Installing builds too, through `prepare`.
execSync(installed ? 'npm run build' : 'npm ci --include=dev', { stdio: 'inherit' });
