// The field that a prompt belongs to. Each is a built-in context of the same name.

interface Signs {
  /** Words that no other field uses. One is enough. */
  sure: string;
  /** Words that others use too. It takes two. */
  likely: string;
}

const signs = {
  medical: {
    sure: 'dosage|side effects|contraindicat\\w+|prognosis|medications?|antibiotics?|diabet\\w+|hypertension|chemotherapy|ibuprofen|paracetamol|acetaminophen|aspirin|insulin|statins?|vaccin\\w+|asthma|migraines?|blood (?:pressure|test|sugar)|pregnan\\w+|cholesterol|\\w{3,}(?:itis|ectomy|a?emia)|medical|clinical',
    likely:
      '\\d+ ?mg|symptoms?|diagnos\\w+|patients?|treat(?:ed|ments?)|diseases?|doses?|drugs?|doctors?|nurses?|pain|fever|rash|infections?|therapy|surgery|cancer|chronic|heart|kidneys?|liver|prescri\\w+|cough|headaches?|swollen|hospital|health',
  },
  legal: {
    sure: 'lawsuits?|plaintiffs?|defendants?|indemni\\w+|statut(?:es?|ory)|tort|gdpr|nda|non-compete|evict\\w*|breach of contract|(?:il)?legal(?:ly)?|small claims|litigation|probate|(?:unfair|wrongful) (?:dismissal|termination)|infring\\w+|(?:to|i|we|they) sue|sued|suing',
    likely:
      'contracts?|clauses?|liab\\w+|laws?|lawyers?|attorneys?|court|tenan\\w+|landlord|lease|deposit|rights|copyright|patents?|trademarks?|jurisdiction|compliance|agreement|damages|enforceable|custody|notice period',
  },
  academic: {
    sure: 'literature review|peer[- ]review\\w*|dissertation|meta-analysis|systematic review|research (?:paper|question|proposal|design)|scholarly|academic|phd|p-values?',
    likely:
      'thesis|hypothes[ie]s|methodology|citations?|research|stud(?:y|ies)|journal|abstract|paper|empirical|theor(?:y|etical)|findings|sample size|qualitative|apa',
  },
  business: {
    sure: 'business (?:plan|case|model)|swot|roi|kpis?|okrs?|go-to-market|pitch deck|cash flow|market (?:share|research|analysis|size)|ebitda|b2b|profit margins?|value proposition',
    likely:
      'business|revenue|customers?|marketing|sales|strategy|stakeholders?|investors?|startup|pricing|competitors?|profit|budget|quarter(?:ly)?|brand|churn|forecast|market|saas|promotion',
  },
  educational: {
    sure: "lesson plans?|eli5|like i(?:['’]?m| am) (?:five|\\d+)|\\w+[- ]years?[- ]old(?! (?:man|woman|male|female|son|daughter|car|house|dog))(?<=(?:to|for) an? .*)|\\w+ graders?|homework|teach me|flashcards|curriculum|worksheet",
    likely:
      'students?|pupils?|teach\\w*|learn\\w*|beginners?|lessons?|quiz|exams?|class(?:room)?|school|tutor\\w*|simple terms|grade|exercises',
  },
  creative: {
    sure: 'poems?|haikus?|sonnets?|limericks?|(?:short|bedtime|ghost|love) stor(?:y|ies)|stor(?:y|ies) about|screenplay|lyrics|fairy tale|fiction|protagonist|monologue|worldbuilding',
    likely:
      '(?<!user )stor(?:y|ies)|characters?|plot|novel|scene|dialogue|rhym\\w+|song|narrat\\w+|fantasy|villain|chapter|verse|creative',
  },
  technical: {
    sure: 'kubernetes|terraform|nginx|dns|tcp|udp|load balanc\\w+|firewalls?|vpn|subnets?|raid \\d+|systemd|ci/cd|ansible|machine learning|neural networks?|tls|microservices?|microcontrollers?',
    likely:
      'servers?|networks?|docker|linux|aws|azure|cloud|deploy\\w*|latency|infrastructure|protocols?|databases?|cach(?:e|ing)|configur\\w+|cluster|router|bandwidth|architecture|cpu|voltage|circuit',
  },
  programming: {
    sure: 'javascript|typescript|golang|kotlin|c\\+\\+|c#|php|sql|regex|(?:in|using|with|a|my|this) (?:python|java|rust|ruby|bash|react)(?! (?:snake|island|belt))|stack trace|unit tests?|refactor\\w*|segfault|django|fastapi|node\\.js|numpy|css|async/await|codebase|linked list',
    likely:
      'code|coding|functions?|bugs?|debug\\w*|compil\\w+|api|python|java|rust|react|vue|angular|svelte|class(?:es)?|methods?|variables?|arrays?|script|algorithms?|library|exceptions?|git|recursion|pandas|loop|html|component',
  },
  specification: {
    sure: 'user stor(?:y|ies)|acceptance criteria|(?:non-)?functional requirements|prd|requirements document|(?:write|draft|create) (?:an? |the )?(?:\\w+ )?spec(?:ification)?|as an? [\\w ]{2,30},? i want',
    likely: 'specifications?|spec|requirements|use cases?|features?|scope|edge cases|data model',
  },
} satisfies Record<string, Signs>;

export type Domain = keyof typeof signs;
export const domains = Object.keys(signs) as Domain[];

/** A poem about insulin is a poem: these say what kind of thing is wanted, which outweighs what it is about. */
const ofForm: readonly Domain[] = ['creative', 'educational', 'specification'];
/** Evidence is looked for in this much. A prompt says early what it is about. */
const longestRead = 6000;
const opening = 200;
/** A long text has some word of every field. */
const charactersPerPoint = 1500;

/** The likeliest field, and the words that tell. `hasCode` says that code or a trace was pasted. */
export function findDomain(text: string, hasCode: boolean): { domain: Domain; words: string[] } | undefined {
  const read = text.slice(0, longestRead).toLowerCase();
  const matches = (pattern: string): string[] => [...new Set(read.match(new RegExp(`\\b(?:${pattern})(?!\\w)`, 'g')))];
  const ranked = domains.map((domain) => {
    const sure = matches(signs[domain].sure);
    const likely = matches(signs[domain].likely).filter((word) => !sure.some((phrase) => phrase.includes(word)));
    const bonus =
      (ofForm.includes(domain) && sure.some((word) => read.indexOf(word) < opening) ? 3 : 0) +
      (hasCode && domain === 'programming' ? 3 : 0);
    return { domain, words: [...sure, ...likely], score: 2 * sure.length + likely.length + bonus };
  });
  return ranked
    .filter(({ score }) => score >= 2 + Math.floor(read.length / charactersPerPoint))
    .sort((a, b) => b.score - a.score)[0];
}
