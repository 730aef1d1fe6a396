import { fixTitles } from '../../base/catalogue.ts';
import { addFix, replace } from '../../base/reporter.ts';
import { addSource } from '../../base/sources.ts';
import { nearest } from '../../base/suggest.ts';
import { suggest } from '../../expression/context.ts';
import { hintOn } from '../../lexicon/hints.ts';
import type { Lexicon } from '../../lexicon/lexicon.ts';
import type { Matcher } from '../../lexicon/match.ts';
import { isManifest, weighDomains, type DomainVerdict, type SourcedTerm } from '../../lexicon/scope.ts';
import { Lexicons, type Vocabulary, type VocabularySource } from '../../lexicon/vocabulary.ts';
import { keyOf } from '../../lexicon/words.ts';
import { labelOf } from '../../syntax/text.ts';
import type { Scoped } from '../program.ts';
import type { Checker } from './checker.ts';
import type { LexiconFiles } from './lexicon-files.ts';

const mostMarked = 2000;
const mostListed = 50;
const noLexicon: Lexicon = { terms: [], sections: [] };

/** The part of the compiler that reads lexicons. */
export class LexiconEngine {
  readonly lexicons = new Lexicons();

  matcher(vocabulary: Vocabulary): Matcher<SourcedTerm> {
    return this.lexicons.matcher(vocabulary);
  }

  /** Works out which terms are in scope, and holds the source's own words to them. */
  check(files: LexiconFiles, checker: Checker): Scoped {
    const { own, global } = files;
    const { lexicons } = this;
    const verdicts = weigh(global ? lexicons.parse(global.text) : noLexicon, files, checker);
    const sources: VocabularySource[] = [
      ...own.flatMap(({ path, text }) =>
        lexicons.parse(text).sections.map((section) => ({ section, file: path, own: true })),
      ),
      ...verdicts.flatMap(({ applies, section }) => (applies ? { section, file: global!.path, own: false } : [])),
    ];
    const vocabulary = lexicons.merge(sources);
    for (const file of global ? [...own, global] : own) {
      if (sources.some((source) => source.file === file.path)) addSource(checker, file.path, file.text);
      else checker.uses.delete(file.path);
    }
    if (sources.length) checker.hashed.push(`lexicon ${vocabulary.digest}`);

    const known = [...sources, ...verdicts].flatMap(({ section }) => section.domain ?? []);
    for (const node of files.domains) {
      const name = labelOf(checker.text(node.args));
      if (!name) checker.reporter.report('missing-arguments', node, '@domain name');
      else if (!known.some((domain) => keyOf(domain) === keyOf(name))) {
        const near = nearest(name, known);
        suggest(checker.reporter.report('unknown-domain', node.args, name, near), near);
      }
    }
    for (const { term, kept, dropped } of vocabulary.clashes.slice(0, mostListed)) {
      checker.reporter.report(
        'domains-clash',
        files.domains.at(-1) ?? { from: 0, to: 0 },
        term,
        kept.domain!,
        dropped.domain!,
      );
    }

    const report = {
      terms: vocabulary.terms.length,
      files: own.map(({ path, text }) => ({ path, terms: lexicons.parse(text).terms.length })),
      domains: verdicts.map(({ section, applies, reason }) => ({
        name: section.domain!,
        file: global!.path,
        line: section.line,
        applies,
        reason,
      })),
      overridden: vocabulary.overridden
        .slice(0, mostListed)
        .map(({ term, dropped }) => ({ term, domain: dropped.domain! })),
      mentions: markWords(this.matcher(vocabulary), checker),
    };
    return { vocabulary, report };
  }
}

export const lexiconEngine = new LexiconEngine();

function weigh(global: Lexicon, { domains, dependencies }: LexiconFiles, checker: Checker): DomainVerdict[] {
  if (!global.sections.length) return [];
  const { files, source } = checker;
  const paths = files.list();
  const readmes = paths.filter((path) => /^readme(\.\w+)?$/i.test(path));
  const manifests = paths.filter(isManifest);
  const textOf = (path: string): string => {
    const text = files.read(path);
    return typeof text === 'string' ? text : '';
  };
  const weighWith = (readmes: string[], manifests: string[]): DomainVerdict[] =>
    weighDomains(global, {
      named: domains.map(({ args }) => labelOf(checker.text(args))),
      dependencies: [...dependencies.map(({ to, end }) => source.slice(to, end)), ...manifests.map(textOf)],
      text: [...checker.prose.map((line) => checker.text(line)), ...readmes.map(textOf)].join('\n'),
      paths,
    });
  const verdicts = weighWith(readmes, manifests);
  // A file that decided a verdict must go wherever the prompt goes.
  const decides = (others: DomainVerdict[]): boolean =>
    others.some(({ applies }, index) => applies !== verdicts[index]!.applies);
  if (readmes.length + manifests.length === 0 || !decides(weighWith([], []))) return verdicts;
  for (const path of decides(weighWith(readmes, [])) ? [...readmes, ...manifests] : readmes) checker.uses.add(path);
  return verdicts;
}

/** Reports aliases and flagged words in the source's own text, and gives the places of its terms. */
function markWords(matcher: Matcher<SourcedTerm>, checker: Checker): Scoped['report']['mentions'] {
  const { reporter, segments } = checker;
  const mentions: Scoped['report']['mentions'] = [];
  for (const line of checker.prose) {
    if (line.from > segments[0]!.to) continue;
    const text = checker.text(line);
    for (const mention of matcher.find(text)) {
      const range = { from: line.from + mention.from, to: line.from + mention.to };
      const hint = reporter.fullOfWarnings ? undefined : hintOn(mention, text);
      if (hint) {
        const found = reporter.add({ ...range, severity: 'hint', code: hint.code, message: hint.message, fixes: [] });
        for (const word of hint.replacements) addFix(found, fixTitles.use(word), replace(range, word));
      } else if (
        mention.kind === 'term' &&
        text.lastIndexOf('{{', mention.from) <= text.lastIndexOf('}}', mention.from)
      ) {
        checker.onTerm?.(range, mention.terms);
        if (mentions.length < mostMarked) mentions.push(range);
      }
    }
  }
  return mentions;
}
