// Words that say nothing about a field, in lower case.

const list = (words: string): ReadonlySet<string> => new Set(words.split(/\s+/));

/** A noun is likely to follow. German is left out, since its nouns show by their capitals. */
export const articles = list(`a an the each every another any its their your our whose per
  le la les l un une du chaque el los las una cada del il lo gli uno ogni um uma os het een elke
  der die das den dem des ein eine einen einem einer eines jede jeder jedes`);

/** No term begins or ends with one. */
export const grammarWords = list(`${[...articles].join(' ')}
  about above across after again against all almost along already also although always am among and anyone anything are
  aren't around as at be because been before being behind below between both but by can can't cannot could did didn't do
  does doesn't doing don't done down during e.g either else enough etc even ever everyone everything except few for from
  further had has have having he her here here's him his how however i i.e i'm if in inside instead into is isn't it it's
  itself just least less let let's like many may me might more most much must my neither never no none nor not nothing now
  of off often on once one ones only onto or other others otherwise out outside over own please rather really same shall
  she should since so some someone something sometimes still such than that that's them then there there's therefore these
  they they're this those though three through thus to too two under unless until up upon us usually very via vs was we
  we're we'll we've well were what what's whatever when whenever where whether which while who whom why will with within
  without won't would yes yet you you'll you're you've yours
  get gets got give gives given go goes make makes made take takes use uses used using see want wants need needs allow
  allows provide provides contain contains include includes including called means becomes keeps says shows holds
  aber alle als also am an auch auf aus bei beim bis da damit dann dass diese diesem diesen dieser dieses doch durch er es
  für gibt haben hat hier ich ihr ihre im ist kann kein keine können man mit muss müssen nach nicht noch nur ob oder ohne
  sein seine sich sie sind soll sowie über um und uns unter vom von vor war wenn werden wie wir wird wurde zu zum zur zwei
  à au aussi aux avec c ce ceci cela ces cet cette comme d dans de doit donc dont elle elles en est et été être ici ils j leur
  leurs lorsque mais même n ne non notre nous ont ou où par pas peut peuvent plus pour qu que qui s sa sans se ses si son
  sont sur tous tout toutes très vos votre vous y
  al como con cuando debe desde donde esta está estas este esto estos ha hay más muy o otro para pero por puede pueden ser
  sin sobre su sus también tiene todo todos tu ao às com da das dos e é ela ele em essa esse isso mais na não nas nos pela
  pelo pode são seu sua você alla anche che dei della delle di è nel nella più può questa questo sono
  aan bij dat deze dit door kan met naar niet om ook op te van voor worden wordt zijn
  а без бы был была были быть в вам вас ваш во все всех вы где да для до его если есть еще ещё же за и из или им их к как
  каждый когда которая которое которые который ли может можно мы на над не нет но о об он она они оно от по под после при
  с со так также то только у уже чем что чтобы эта эти это этого этот
  ამ ან ანუ არ არა არიან არის აქვს და ეს ის იყო კი მაგრამ მას მისი როგორც როდესაც რომ რომელიც რომელსაც რომლის თუ უნდა ყველა
  შეიძლება შემდეგ
  的 了 是 在 和 与 或 或者 及 以及 也 都 就 而 把 被 对 从 到 为 以 于 中 上 下 时 后 不 会 将 有 没有 可以 需要 如果 因为 所以
  但是 这 那 这个 这些 这样 一个 一种 一些 每个 我们 你 您 它 其 该 等 通过 使用 进行 用于 所有 其他 并 来 个 请 更 能 要`);

/** They make a term only with another word, or where a text defines them. */
export const plainWords = list(`
  able addition additional advanced answer api application approach area argument array article author available badge
  base basic behavior behaviour benefit best better big bit boolean browser bug build call case caution change changelog
  chapter check class click code command common community complete conclusion config configuration contact content
  contributing contribution contributor copyright create current custom data date day default demo dependency description
  detail developer development difference different directory doc document documentation download easy end entire error
  everything example exception existing false faq fast feature feedback field figure file final first fix folder
  following form format full function general getting github goal good great guide help high hint home idea
  implementation import important index info information input install installation instance instruction interface
  introduction issue item javascript kind large last latest level library licence license line link list little long look
  lot low main maintainer manual method minute mit module month multiple name new next node non note notice npm null
  number object ok old option optional order original output overview package page parameter part particular people
  person place point possible previous problem process project property purpose question quick quickstart readme reason
  reference related release reply repo repository required requirement resource rest result return right roadmap run
  sample second section security set setting setup simple single small solution source special specific sponsor standard
  start started step string stuff summary support sure system table term test testing text thank thing time tip title size id pro
  todo tool top true tutorial type typescript undefined update usage useful user value various version warning way web
  website week whole word work world year
  anleitung beispiel beispiele datei einleitung hinweis inhalt lizenz verwendung exemple fichier remarque utilisation
  archivo ejemplo instalación licencia nota uso arquivo exemplo instalação licença
  использовани лицензи пример примечани установк файл
  安装 示例 例子 文档 更多 信息 文件 支持 注意 说明 介绍 简介 用法 方法 功能 问题 内容 项目 例如 インストール`);

/** Folders that any project has. */
export const plainFolders = list(`app assets bin build cjs components dist e2e esm fixtures helpers images img include
  internal lib misc out parts pkg prompts public scripts shared spec src static styles templates tmp typings unit util
  utils vendor`);
