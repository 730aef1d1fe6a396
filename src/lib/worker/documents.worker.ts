import { expose } from 'comlink';
import { extract } from '../../documents/extract.ts';

expose(extract);
