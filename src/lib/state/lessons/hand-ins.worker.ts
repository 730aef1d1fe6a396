import { expose } from 'comlink';
import { readParcel } from '../../../bundle/hand-ins.ts';

expose(readParcel);
