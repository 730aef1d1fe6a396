// The commonest cues in languages other than English. Each entry is a part of a pattern.

interface Phrases {
  /** "I made a mistake." */
  mistake: string;
  /** "Corrected:" */
  correction: string;
  /** "If", "or", "perhaps". */
  hedge: string;
  /** "I cannot." */
  refusal: string;
  example: string;
  /** "Not", "wrong", "wrote". */
  denial: string;
}

/** Whole words, in scripts that space them. */
const spaced: Record<string, Phrases> = {
  french: {
    mistake: "je me suis trompée?|j['’]ai fait une erreur|c['’](?:est|était) (?:faux|incorrect)",
    correction: 'corrigée?',
    hedge: "si|s['’]il|ou|sinon|peut-être",
    refusal: 'je ne peux pas|je ne suis pas en mesure',
    example: 'exemple',
    denial: 'pas|jamais|faux|fausse|incorrecte?|écrit',
  },
  german: {
    mistake: 'mein Fehler|das (?:war|ist) falsch|mich (?:geirrt|vertan|verrechnet)',
    correction: 'korrigiert(?:e[nrs]?)?|Korrektur',
    hedge: 'falls|wenn|oder|vielleicht',
    refusal: 'ich kann (?:\\p{L}+ ){0,4}nicht|kann ich (?:\\p{L}+ ){0,4}nicht',
    example: 'Beispiel',
    denial: 'nicht|keine?|falsch(?:e[nrs]?)?|schrieb|schreibt',
  },
  italian: {
    mistake: 'ho sbagliato|mi sono sbagliat[oa]',
    correction: 'correzione|(?:versione|risposta) corretta',
    hedge: 'se è|oppure|forse',
    refusal: 'non posso',
    example: 'esempio',
    denial: 'non|sbagliat[oa]|errat[oa]|scritto',
  },
  portuguese: {
    mistake: 'errei|me enganei|cometi um erro',
    correction: 'corrigid[oa]|correção',
    hedge: 'se for|caso contrário|ou|talvez',
    refusal: 'não (?:posso|consigo)',
    example: 'exemplo',
    denial: 'não|errad[oa]|incorret[oa]|escreveu',
  },
  russian: {
    mistake: 'я ошиб(?:ся|лась)|моя ошибка',
    correction: 'исправленн\\p{L}{2}|исправление',
    hedge: 'если|или|возможно',
    refusal: 'не могу',
    example: '(?:на)?пример',
    denial: 'не|неверн\\p{L}+|неправильн\\p{L}+|написала?',
  },
  spanish: {
    mistake: 'me equivoqué|me he equivocado|cometí un error',
    correction: 'corregid[oa]|corrección',
    hedge: 'si|o bien|quizás?|tal vez',
    refusal: 'no puedo',
    example: 'ejemplo',
    denial: 'incorrect[oa]|erróne[oa]|escribió|dice',
  },
};

/** Found anywhere, since these scripts have no spaces or join endings to their words. */
const unspaced: Record<string, Phrases> = {
  chinese: {
    mistake: '我[算弄搞看写说]错了|(?:上面|以上|刚才)的?(?:答案|结果)?有误',
    correction: '更正|修正',
    hedge: '或者|如果|也可能',
    refusal: '无法(?:提供|回答|协助|访问|读取|处理)',
    example: '示例|例如',
    denial: '不是|不要|错误的|写道',
  },
  japanese: {
    mistake: '間違えました|間違っていました|誤りでした',
    correction: '訂正|修正',
    hedge: 'または|もし|場合',
    refusal: '(?:お答え|お手伝い|アクセス|回答)できません',
    example: '例えば',
    denial: 'ではな|誤った',
  },
  korean: {
    mistake: '실수했|잘못 (?:계산|읽)',
    correction: '수정된|정정',
    hedge: '또는|만약|경우',
    refusal: '(?:드릴|답변할|접근할) 수 없',
    example: '예시|예를 들',
    denial: '아닌|아닙|잘못된',
  },
};

function anyLanguage(cue: keyof Phrases): RegExp {
  const [words, runs] = [spaced, unspaced].map((languages) => Object.values(languages).map((each) => each[cue]));
  return new RegExp(`(?<!\\p{L})(?:${words!.join('|')})(?!\\p{L})|${runs!.join('|')}`, 'iu');
}

export const otherLanguages: Record<keyof Phrases, RegExp> = {
  mistake: anyLanguage('mistake'),
  correction: anyLanguage('correction'),
  hedge: anyLanguage('hedge'),
  refusal: anyLanguage('refusal'),
  example: anyLanguage('example'),
  denial: anyLanguage('denial'),
};
