import { expose } from 'comlink';
import { findTerms } from '../../../../assist/lexicon/find.ts';

expose(findTerms);
