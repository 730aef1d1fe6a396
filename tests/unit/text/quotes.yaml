# Hard quotes, written for this project and model-labelled. Each document lists quotes that stand in it, and that do not.

- document: 'The probe fell to -5 degrees, then rose 0.5 and .25 by 14:30. A dose of 150 mg cost -£40; p = .5, a 3/4 share.'
  found: ['fell to −5 degrees', '-5 degrees', 'A dose of 150 mg.', 'P=.5', 'rose 0.5', 'by 14:30', '-£40', 'a ¾ share']
  missing:
    [
      'fell to 5 degrees',
      '5 degrees',
      'A dose of 15',
      '50 mg',
      'p = 5',
      '25 by',
      'rose 0',
      '.5 and',
      'by 14',
      '30. A dose',
      '£40',
      '4 share',
      'dose of 150 g',
      '150mg',
    ]
- document: "It is unsafe for children. You cannot leave, and we can’t stay. It is safe for adults. The non-toxic, well-\n  known glue is Ann’s."
  found:
    [
      'safe for',
      "we can't stay",
      'well-known glue',
      'well- known glue',
      'The non‑toxic',
      'glue is Ann',
      'UNSAFE FOR CHILDREN',
    ]
  missing:
    [
      'safe for children',
      'You can',
      'we can',
      't stay',
      'toxic',
      'The non',
      'The non-',
      'known glue',
      'well known glue',
      'nontoxic',
      'You can not leave',
      'children You cannot',
      'It is safe for adults!',
      '',
      ' . ',
    ]
- document: 'counts 1 2 3 and 12 500 more; pages 10–12; 3. 5 items; 2³ or 10⁻⁶ m², 1½ cups, H₂O, as shown¹ in COVID-19 and a 3-year term'
  found: ['counts 1  2 3', 'pages 10-12', '12 500 more', '2^3', '10^-6 m2', '1 1/2 cups', 'H2O', 'as shown', 'covid-19']
  missing:
    [
      'counts 123',
      '500 more',
      'and 12',
      'pages 10',
      '12; 3',
      '3.5 items',
      '23 or',
      '10-6',
      'or 10',
      '11/2 cups',
      '1/2 cups',
      'in COVID',
      'year term',
      'and a 3',
      '10⁻⁶ m',
    ]
- document: "A 5 mW laser and a 2 MW plant, with a 6' pole."
  found: ['a 5 mw laser', 'A 5 MW LASER', 'a 2 MW Plant', 'a 6′ pole']
  missing: ['5 MW laser', '2 mW plant', 'a 6" pole']
- document: "x = (a + b) * c;\nif (!ready && i-- >= MAX_SIZE) run('--force');\nmax(1, 2)"
  found: ['x=(a+b)*c', 'if (!ready', 'run("--force")', 'i-- >= MAX_SIZE', 'max(1,2)']
  missing:
    [
      'x = a + b * c',
      'x = (a - b) * c',
      'ready && i--',
      'i-- >',
      'SIZE)',
      '>= MAX',
      "run('-force')",
      'i- >= MAX_SIZE',
      '!ready & i',
    ]
- document: "The ﬁnal café—a co\u00adop—shut… “Never,” said İpek on Hauptstraße. ΟΔΌΣ. Vie\u0323\u0302t\u200b Nam. Re\u00ad\nopened.\n- first point\n- second point"
  found:
    [
      "The final cafe\u0301",
      'café -- a coop--shut...',
      'café - a coop',
      'a coop',
      '— a coop —',
      '"Never," said ipek',
      'HAUPTSTRASSE',
      'οδός',
      'Việt Nam',
      'Reopened',
      '- second point',
      'first point - second point',
    ]
  missing:
    [
      'inal café',
      'The final cafe',
      'café a coop',
      'Never said',
      'Hauptstras',
      'Viet Nam',
      'opened',
      'first point second point',
    ]
- document: "会議は１０月３日に\n開かれた。ｶﾞｽの量は三千六百㎥で、iPhone 15 は−2℃。他说：「不行」。매출이 늘었다. L’usine ferme. ผมชอบกินข้าว"
  found:
    [
      '10月3日に開かれた',
      'ガスの量',
      '三千六百m3',
      'で、 iphone 15は',
      '他说:“不行”',
      '매출이 늘었다',
      'usine ferme',
      'は-2°C',
      'กินข้าว',
    ]
  missing: ['0月3日', 'カスの量', '六百㎥', '量は三千', '2℃', '他说：「行」', '매출이늘었다', '늘었', '開かれたガス']
- document: "Sales:\n- 15 vans\nRents fell—20 percent in a 6-\nweek spell of the mid-\n1980s, to − 3. Acme™ got an A+ in C#."
  found:
    ['- 15 vans', '15 vans', 'fell -- 20 percent', '20 percent', 'a 6-week spell', 'mid-1980s', 'Acme', 'an A+ in C#']
  missing: ['-15 vans', 'fell -20 percent', 'week spell', 'in a 6', '1980s', '3. Acme', 'got an A', 'in C']
- document: 'if (a <> b) n **= 2e+4; k++; m--; ok = !!row; p->next'
  found: ['a<>b', 'n **= 2e+4', 'k++', 'm--', '!!row']
  missing: ['if (a <', 'n *', '= 2e+4', 'n **= 2e', 'k+', 'm-', '!row', '>next']
- document: '損益は▲８億円。增长了二点四倍。'
  found: ['▲8億円', '二点四倍']
  missing: ['8億円', '增长了二', '四倍']
- document: "Bicycles are ~~never~~ carried free. ~~Dogs cost 4 pounds. Cats are free.~~ The toll is <del>12</del>15, or 2~~0~~5 at night.\n\nIt is ~~un~~safe. We <s class=\"old\">do not</s> deliver."
  found:
    - 'Bicycles are carried free'
    - 'are ~~never~~ carried'
    - '~~Dogs cost 4 pounds. Cats are free.~~'
    - 'The toll is 15, or 25 at night'
    - 'It is safe'
    - 'We deliver'
  missing:
    - 'Bicycles are never carried free'
    - 'never'
    - 'never~~ carried free'
    - 'are ~~always~~ carried'
    - 'Dogs cost 4 pounds'
    - '~~Dogs cost 4 pounds'
    - 'are ~~never~~ carried free. ~~Dogs cost 4 pounds'
    - 'The toll is 12'
    - 'The toll is 1215'
    - '5 at night'
    - 'It is unsafe'
    - 'do not'
- document: "Notes\n~~~~~\n\nIt takes ~5 days, or ~8.\n\n~~~js\nconst n = ~~x + ~~y;\n~~~\n\nIt has 2^(n) states and 10<sup>6</sup> cells."
  found: ['It takes ~5 days, or ~8', 'const n = ~~x + ~~y', 'has 2^(n) states']
  missing: ['const n = y', 'It has 2', 'states and 10']
