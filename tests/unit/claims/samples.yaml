# Each sample is a source, and what should come of it. `says` lists every diagnostic as `code: the text that it marks`,
# apart from the hint that a claim gives no quote. `values`, `claims` and `diffs` need only be among the results.
# `fixed` is the source after the first fix. `bad` in a source stands for evidence that cannot be found.

# Syntax

numbers:
  source: (fact a -7) (fact b +7) (fact c 1_000) (fact d .5) (fact e 5.) (fact f 1e3) (defterm g (= 2 2.0))
  values: { a: -7, b: 7, c: 1000, d: 0.5, e: 5, f: 1000, g: true }
what only looks like a number is a symbol:
  source: (fact 1st 1) (fact 1_ 2) (fact inf 3) (fact it's 4) (defterm all (+ 1st 1_ inf it's))
  values: { all: 10 }
escapes, and strings over several lines:
  source: "(fact a \"q\\\" b\\\\ n\\n t\\t d\\d ; (\n2\")"
  values: { a: "q\" b\\ n\n t\t d\\d ; (\n2" }
a BOM and CRLF:
  source: "\uFEFF(fact a 1) ; one\r\n(fact b \"x\r\ny\")\r\n"
  values: { a: 1, b: "x\ny" }
  claims: { b: { line: 2 } }
a symbol equals its spelling, and a keyword is itself:
  source: (defterm p) (defterm a (= p "p")) (defterm b (if true :k 0))
  values: { a: true, b: ':k' }
the first keyword wins, and unknown ones are ignored:
  source: (fact a 1 :orign "x" :origin "first" :origin "second")
  claims: { a: { origin: first } }
  says: ['unknown-keyword: :orign', 'repeated-keyword: :origin']
  fixed: (fact a 1 :origin "x" :origin "first" :origin "second")
bare words are ignored:
  source: some loose words (fact a 1)
  values: { a: 1 }
  says: ['ignored-text: some']
an unclosed list spoils only its own directive:
  source: "(defterm a (+ 1 2\n(fact b 2)\n(defterm c (+ a b))"
  values: { b: 2 }
  says: ['unclosed-list: (', 'skipped: c']
  fixed: "(defterm a (+ 1 2))\n(fact b 2)\n(defterm c (+ a b))"
an unclosed string spoils only its own directive:
  source: "(fact a \"x)\n(fact b \"y\")"
  values: { b: y }
  says: ['unclosed-string: "']
a stray parenthesis:
  source: (fact a 1)) (fact b 2)
  values: { a: 1, b: 2 }
  says: ['stray-parenthesis: )']
a directive may begin a line inside a list:
  source: "(run-on-entry (quote\n(fact a 1)))"
  values: { a: 1 }
a misspelt directive:
  source: (fcat a 1) (defterm b a)
  says: ['unknown-directive: fcat', 'skipped: b']
  fixed: (fact a 1) (defterm b a)
every error is found in one pass:
  source: (fact a) (fact) (diff d :replace a) (derive e 1 :using) (fact n 1e999) (fact ok 1 :evidence "x")
  says:
    [
      'malformed: a',
      'malformed: (fact)',
      'skipped: d',
      'missing-argument: :using',
      'number-too-large: 1e999',
      'malformed: "x"',
    ]

# Directives

a fact is not evaluated:
  source: (fact a (+ 1 2))
  claims: { a: { value: (+ 1 2) } }
  says: ['unevaluated-fact: (+ 1 2)']
  fixed: (defterm a (+ 1 2))
a fact cannot be stated again:
  source: (fact a 1) (fact a 2) (defterm b a)
  values: { a: 1, b: 1 }
  says: ['repeated-fact: a']
a term is evaluated where it is used:
  source: (defterm a (+ b 1)) (defterm b 1) (derive c (= a 2) :using (a)) (defterm b 5)
  values: { a: 6, c: false }
  tainted: []
  says: ['redefined: b']
a lone string is read as source:
  source: (defterm a "12") (defterm b "(+ a 1)") (derive c "(> b a)" :using (b)) (defterm d "plain words")
  values: { a: 12, b: 13, c: true }
  says: ['text-read-as-source: "plain words"', 'unknown-name: "plain words"']
a term with no value is a warning, where the fault is:
  source: (fact price 1) (defterm a (+ prise 1)) (defterm b (+ a 1)) (defterm template (> ?x 0))
  says: ['unknown-name: prise']
  errors: 0
  fixed: (fact price 1) (defterm a (+ price 1)) (defterm b (+ a 1)) (defterm template (> ?x 0))
a fact hides a term and an operator, but a term hides no operator:
  source: (defterm a 1) (fact a 2) (fact mod 3) (defterm + 4) (defterm b (+ a mod))
  values: { a: 2, b: 5 }
  says: ['name-taken: a', 'name-taken: mod', 'name-taken: +']
what an axiom may name:
  source: |
    (derive so true) (axiom one (> 1 0)) (axiom two (> ?x limit)) (axiom three (= ?x so))
    (axiom four (if (> ?x n) (print ?x) (let ((half 2)) half))) (defterm v four)
  says: ['axiom-without-variable: (> 1 0)', 'unknown-name: limit', 'theorem-in-axiom: so', 'axiom-has-no-value: four']
an axiom that equates a symbol binds it:
  source: (axiom a (= k (if true 7 ?x))) (defterm b (+ k 1)) (axiom same (= ?y ?y))
  values: { b: 8 }
bind fills in an axiom, a theorem or a term:
  source: |
    (fact n 4) (defterm above (> ?x ?y)) (defterm big above :bind ((?x n) (?y 3)))
    (axiom positive above :bind ((?y 0))) (derive t positive :bind ((?x (+ n 1))) :using (positive n))
    (defterm sum (+ ?...all)) (defterm six sum :bind ((?...all (1 2 3)) (?z 0)))
  values: { big: true, t: true, six: 6 }
  claims: { t: { body: (> (+ n 1) 0) } }
  says: ['unused-binding: ?z']
only a rule can be used without bind:
  source: (axiom a (> ?x 0)) (derive t true :using (a)) (fact f 1) (derive u f :bind ((?x 1)))
  says: ['axiom-is-no-rule: a', 'not-a-template: f']

# Evaluation

what is false:
  source: (defterm a (+ (if 0 1 0) (if "" 1 0) (if (quote ()) 1 0) (if () 1 0) (if "0" 10 (/ 1 0))))
  values: { a: 10 }
let is sequential, and reaches into terms and theorems:
  source: |
    (fact x 1) (defterm twice (* x 2)) (derive small (< twice 5) :using (twice))
    (defterm a (let ((x 5) (y (+ x 1))) (+ twice y))) (defterm b (let ((x 5)) small)) (defterm c twice)
    (defterm down (if (< x 1) 0 (+ x (let ((x (- x 1))) down)))) (defterm d (let ((x 4)) down))
  values: { a: 16, b: false, c: 2, down: 1, d: 10 }
in a derivation, let does not reach into terms:
  source: (fact x 1) (defterm twice (* x 2)) (derive t (= (let ((x 5)) twice) 2) :using (twice))
  values: { t: false }
  tainted: []
arithmetic:
  source: |
    (defterm a (/ 7 2)) (defterm b (mod -7 3)) (defterm c (mod 7 -3)) (defterm d (+ true true)) (defterm e (+ "a" "b"))
    (defterm f (= (+ (quote (1)) (quote (2))) (quote (1 2)))) (defterm g (= true 1)) (defterm h (* -1 0))
  values: { a: 3.5, b: 2, c: -2, d: 2, e: ab, f: true, g: true, h: 0 }
any number of arguments:
  source: (defterm a (+ 1 2 3)) (defterm b (- 10 1 2)) (defterm c (- 4)) (defterm d (< 1 2 2)) (defterm e (= 1 1 1)) (defterm f (/ 8 2 2))
  values: { a: 6, b: 7, c: -4, d: false, e: true, f: 2 }
rounding is forgiven, and nothing else:
  source: |
    (defterm a (= 0.3 (+ 0.1 0.2))) (defterm b (> (+ 0.1 0.2) 0.3)) (defterm c (= 0 (- 0.3 0.1 0.2)))
    (defterm d (= 0.1 (- 1000000.1 1000000))) (defterm e (= 9000000000000001 9000000000000002))
    (defterm f (= 1e-20 2e-20)) (defterm g (= 1234567890.12 1234567890.13))
  values: { a: true, b: false, c: true, d: true, e: false, f: false, g: false }
a difference is shown without the noise of rounding, and keeps its digits:
  source: (defterm a (- 0.94 0.93)) (defterm b (= (- (+ 1000 (/ 1 3)) 1000) (/ 1 3)))
  values: { a: 0.01, b: true }
strings and lists are ordered:
  source: (defterm a (< "ab" "b")) (defterm b (> (quote (1 3)) (quote (1 2 9)))) (defterm c (< (quote (1)) (quote (1 0))))
  values: { a: true, b: true, c: true }
logic gives booleans, but for implies, and never stops short:
  source: (defterm a (and 1 "x")) (defterm b (or)) (defterm c (implies 1 5)) (defterm d (implies 0 5)) (defterm e (or true (/ 1 0)))
  values: { a: true, b: false, c: 5, d: true }
  says: ['division-by-zero: (/ 1 0)']
mistakes in calls:
  source: (derive a (not 1 2)) (derive b (> 1 "x")) (derive c (if 1 2)) (derive d (let (x 1) x)) (derive e (+ 1 (fact f 1)))
  says:
    [
      'wrong-count: (not 1 2)',
      'wrong-kind: (> 1 "x")',
      'malformed: (if 1 2)',
      'malformed: (let (x 1) x)',
      'misplaced-directive: fact',
    ]

# Rewriting

splats:
  source: |
    (defterm most) (axiom last (= (most ?x) ?x))
    (axiom step (= (most ?x ?y ?...more) (most (if (> ?x ?y) ?x ?y) ?...more)))
    (defterm size) (axiom sized (= (size (?...items)) (+ 0 ?...items)))
    (defterm a (most 3 9 4)) (defterm b (size ())) (defterm c (size (1 2)))
  values: { a: 9, b: 0, c: 3 }
a splat that is not last:
  source: (defterm f) (axiom r (= (f ?...a ?b) ?b))
  says: ['misplaced-splat: ?...a']
rules see arguments as written, unless they are strict:
  source: (fact z 0) (defterm f) (axiom r (= (f 0 ?x) ?x)) (defterm a (f (strict z) 7)) (defterm b (f z (+ 1 1)))
  values: { a: 7 }
  claims: { b: { value: (f 0 2) } }
a variable matches the same thing each time:
  source: (defterm f) (axiom r (= (f ?x ?x) "same")) (axiom s (= (f ?x ?y) "other")) (defterm a (f 1 1)) (defterm b (f 1 2))
  values: { a: same, b: other }
the first rule wins, axioms before theorems, and a redefined one keeps its place:
  source: |
    (defterm f) (derive early (= (f 1 1) (f 1 1)) :using (f)) (axiom r (= (f ?x ?y) 1)) (axiom s (= (f 1 ?y) 2))
    (axiom any (= (?head 1 1) 3)) (derive before (= (f 1 1) 1) :using (r s)) (axiom r (= (f ?x ?y) 4)) (defterm a (f 1 1))
  values: { a: 4 }
  tainted: []
  says: ['redefined: r']
a new rule changes a value that was already worked out:
  source: |
    (defterm f) (defterm a (f 1)) (defterm b a) (derive stuck (!= b 5) :using (b))
    (axiom r (= (f ?x) 5)) (derive settled (= b 5) :using (b))
  values: { b: 5, stuck: false }
  tainted: []
a result with the same head is discarded, except by equality:
  source: |
    (defterm join) (axiom swap (= (join ?a ?b) (join ?b ?a)))
    (defterm a (join 1 2)) (defterm b (= (join 1 2) (join 2 1))) (defterm c (!= (join 1 2) (join 2 1)))
  claims: { a: { value: (join 1 2) } }
  values: { b: true, c: true }
operators consult no rules, but arguments are rewritten even inside quote:
  source: |
    (axiom odd (= (+ ?a 1) 0)) (defterm a (+ 5 1))
    (defterm id) (axiom same (= (id ?x) ?x)) (defterm b (id (quote (+ 5 1))))
  values: { a: 6, b: 0 }
recursion under if, deeper than rewriting goes, and twice over:
  source: |
    (defterm sum) (axiom r (= (sum ?n) (if (= ?n 0) 0 (+ ?n (sum (- ?n 1)))))) (defterm a (sum 120))
    (defterm fib) (axiom s (= (fib ?n) (if (< ?n 2) ?n (+ (fib (- ?n 1)) (fib (- ?n 2)))))) (defterm b (fib 15))
  values: { a: 7260, b: 610 }
rewriting that goes round is cut short:
  source: (defterm f) (axiom turn (= (f ?a ?b ?c) (f ?b ?c ?a))) (defterm a (f 1 2 3))
  claims: { a: { value: (f 1 2 3) } }
  says: ['rewriting-cut-short: turn']
an endless claim spoils no other:
  source: (defterm a b) (defterm b a) (defterm c 1) (derive d (> a 0) :using (a)) (derive e (= c 1) :using (c))
  values: { c: 1, e: true }
  says: ['circular-definition: a', 'circular-definition: d']

# Derivations and taint

scope goes through bodies, quoted ones too, but not through a theorem's using:
  source: |
    (fact a 1) (fact b 2) (defterm bundle (quote (a))) (derive t (> a 0) :using (bundle b)) (derive u (> b a) :using (t))
  values: { t: true }
  says: ['out-of-scope: b']
  fixed: |
    (fact a 1) (fact b 2) (defterm bundle (quote (a))) (derive t (> a 0) :using (bundle b)) (derive u (> b a) :using (t b))
a missing using is added:
  source: (fact a 1) (derive t a)
  says: ['out-of-scope: a']
  fixed: (fact a 1) (derive t a :using (a))
only the rules in scope apply, but a term is worked out with all:
  source: |
    (defterm f) (axiom r (= (f ?x) ?x)) (defterm a (f 2)) (defterm rules (quote (r)))
    (derive t (= a 2) :using (a)) (derive u (= (f 2) 2) :using (f)) (derive v (= (f 3) 3) :using (rules))
  tainted: [u]
  values: { u: true }
  says: ['does-not-hold: u']
only false and nil fail:
  source: (derive a 0) (derive b (quote "")) (derive c ()) (derive d false)
  tainted: [c, d]
  says: ['does-not-hold: c', 'does-not-hold: d']
a stuck derivation is undecided, and not tainted:
  source: |
    (defterm f) (defterm broken (/ 1 0))
    (derive a (f 1) :using (f)) (derive b (and (f 1) true) :using (f)) (derive c broken :using (broken))
  tainted: []
  claims: { a: { standing: undecided }, b: { standing: undecided }, c: { standing: undecided } }
  says: ['division-by-zero: (/ 1 0)', 'undecided: a', 'undecided: b', 'undecided: c']
a theorem is a rule, unless it fails:
  source: |
    (defterm f) (axiom r (= (f ?x ?x) 1)) (derive good (= (f 2 2) 1) :using (r)) (derive next (= (f 2 2) 1) :using (good))
    (derive wrong (= (f 1) 5) :using (f)) (defterm a (f 1))
  tainted: [wrong]
  values: { wrong: false }
  claims: { a: { value: (f 1) } }
  says: ['does-not-hold: wrong']
taint goes through terms, theorems and templates:
  source: |
    (fact a 1 bad) (defterm b (+ a 1)) (derive c (> b 0) :using (b)) (derive d c :using (c))
    (axiom law (> ?x 0) bad) (derive e law :bind ((?x 1))) (fact f 1 :origin "me") (derive g f :using (f))
  unverified: [a, law]
  tainted: [c, d, e]
  claims: { a: { taintedBy: [] }, b: { taintedBy: [a] }, d: { taintedBy: [a], restsOn: [c] }, e: { taintedBy: [law] } }
  says: ['quote-not-found: "zzz"', 'tainted: b', 'tainted: c', 'tainted: d', 'quote-not-found: "zzz"', 'tainted: e']
taint comes from an axiom that a term was rewritten by:
  source: (defterm f) (defterm b (f 1)) (derive early b :using (b)) (axiom r (= (f ?x) 2) bad) (derive late (= b 2) :using (b))
  tainted: [late]
  says: ['tainted: b', 'undecided: early', 'quote-not-found: "zzz"', 'tainted: late']
taint goes round terms that name each other:
  source: (fact x 1 bad) (defterm a (if true 1 (+ b x))) (defterm b (+ c 1)) (defterm c a) (derive t a :using (a)) (derive u c :using (c))
  tainted: [t, u]
  claims: { b: { taintedBy: [x] } }
  says: ['quote-not-found: "zzz"', 'tainted: a', 'tainted: b', 'tainted: c', 'tainted: t', 'tainted: u']
vouching counts from there on:
  source: |
    (fact a 1 bad) (defterm b a) (derive before b :using (b)) (derive cleared b :using (b)) (verify-manual (quote a))
    (derive after b :using (b)) (verify-manual "cleared") (derive last cleared :using (cleared))
  unverified: []
  tainted: [before]
  findings: { potential_fabrication: [before], manually_verified: [a, cleared] }
  says: ['quote-not-found: "zzz"', 'tainted: before']

# Evidence

every quote must be found, in a document that is loaded by then:
  files: { notes.txt: "The kiln ran for 12 hours.\nIt reached 900 degrees." }
  source: |
    (fact early 12 :evidence (evidence "Notes" :quotes "ran for 12 hours"))
    (load-document "Notes" "notes.txt")
    (fact hours 12 :origin "me" :evidence (evidence "Notes" :quotes "RAN for  12 hours"))
    (fact heat 900 :evidence (evidence "Notes" :quotes ("reached 900" "reached 90")))
  unverified: [early, heat]
  claims: { hours: { standing: verified, evidence: { quotes: [{ place: { from: 9, to: 25 } }] } } }
  says: ['unknown-document: "Notes"', 'quote-not-found: "reached 90"']
the nearest passage is offered:
  source: (fact a 1 :evidence (evidence "Doc" :quotes ("Sales grew by 20% to $1.5M")))
  says: ['quote-not-found: "Sales grew by 20% to $1.5M"']
  fixed: (fact a 1 :evidence (evidence "Doc" :quotes ("Sales rose by 20% to $1.5M")))
the passage that is offered never stops inside a number:
  files: { a.txt: 'We confirm costs of $910,000 and fares.' }
  source: (load-document "A" "a.txt") (fact a true :evidence (evidence "A" :quotes "We confirm costs of $910"))
  says: ['quote-not-found: "We confirm costs of $910"']
  fixed: (load-document "A" "a.txt") (fact a true :evidence (evidence "A" :quotes "We confirm costs of $910,000"))
a file that evidence names can be loaded:
  files: { docs/notes.txt: x }
  source: (fact a true :evidence (evidence "notes" :quotes ("x")))
  says: ['unknown-document: "notes"']
  fixed: "(load-document \"notes\" \"docs/notes.txt\")\n(fact a true :evidence (evidence \"notes\" :quotes (\"x\")))"
no quotes and no source are no evidence:
  source: |
    (fact a 1 :evidence (evidence "Doc" :quotes ())) (fact b 1) (fact c 1 :origin "me") (fact d 1 :origin "derived") (defterm e b)
  unverified: []
  findings: { no_evidence: [a, b, c] }
a number must be in its quotes, in some form:
  source: |
    (fact a 0.2 :evidence (evidence "Doc" :quotes "20%")) (fact b 1500000 :evidence (evidence "Doc" :quotes "$1.5M"))
    (fact c 42 :evidence (evidence "Doc" :quotes "forty-two shops")) (fact d 1234.5 :evidence (evidence "Doc" :quotes "1.234,5"))
    (fact e 2 :evidence (evidence "Doc" :quotes "rose by 20%")) (fact f 12 :evidence (evidence "Doc" :quotes "12,000"))
  unverified: []
  claims: { e: { evidence: { lacks: 2 } } }
  says: ['number-not-quoted: 2', 'number-not-quoted: 12']

# Dates

dates move by the calendar:
  source: |
    (defterm a (add-months "2030-12-31" 2)) (defterm b (add-months "2032-05-31" -3)) (defterm c (add-years "2032-02-29" 1))
    (defterm d (add-days "2031-12-30" 3)) (defterm e (add-weeks "4 March 2031" -1)) (defterm f (add-months "0050-01-31" 13))
    (defterm g (days-between "2032-03-01" "2032-02-01")) (defterm h (add-years "2096-02-29" 4))
  only:
    {
      a: '2031-02-28',
      b: '2032-02-29',
      c: '2033-02-28',
      d: '2032-01-02',
      e: '2031-02-25',
      f: '0051-02-28',
      g: -29,
      h: '2100-02-28',
    }
dates are ordered by their days, and other texts as before:
  source: |
    (defterm a (< "9 May 2031" "10 May 2031" "2031-06-01" "2031-07" "2032")) (defterm b (> "2031-03-04" "April 1, 2031"))
    (defterm c (< "apple" "pear"))
  only: { a: true, b: false, c: true }
no date is guessed:
  source: |
    (defterm a (add-days "03/04/2031" 1)) (defterm b (add-days "2031-02-30" 1)) (defterm c (< "03/04/2031" "05/01/2031"))
    (defterm d (< "2031-03-04" "soon")) (defterm e (add-days "4 March" 1))
    (defterm f (add-months "2031-03-04" 1.5)) (defterm g (add-years "2031-03-04" 1e15))
  only: {}
  says:
    - 'not-a-date: (add-days "03/04/2031" 1)'
    - 'not-a-date: (add-days "2031-02-30" 1)'
    - 'not-a-date: (< "03/04/2031" "05/01/2031")'
    - 'not-a-date: (< "2031-03-04" "soon")'
    - 'not-a-date: (add-days "4 March" 1)'
    - 'wrong-kind: (add-months "2031-03-04" 1.5)'
    - 'date-out-of-range: (add-years "2031-03-04" 1e15)'
a claim may have the name of an operator on dates:
  source: |
    (defterm days-between (- 9 2)) (defterm twice (* 2 days-between))
    (defterm add-days) (axiom adds (= (add-days ?a ?b) (+ ?a ?b))) (defterm sum (add-days 1 2))
  values: { days-between: 7, twice: 14, sum: 3 }

# Diffs

a diff is judged by its sides, and shows what would change:
  source: |
    (diff first :replace a :with b) (fact a 1) (fact b 2) (fact c 3) (defterm same (- 3 2))
    (defterm double (* a 2)) (defterm more (+ double 1)) (defterm sign (> a 0)) (derive listed true :using (a))
    (axiom law (> ?x a)) (diff second :replace a :with c) (diff equal :replace a :with same)
  diverging: [first, second]
  agreeing: [equal]
  diffs:
    equal: { impact: [] }
    first:
      impact:
        - { name: double, before: '2', after: '4' }
        - { name: listed }
        - { name: law, before: (> ?x a), after: (> ?x 2) }
        - { name: second }
        - { name: equal }
        - { name: more, before: '3', after: '5' }
  says: ['diverging: first', 'diverging: second']
two diffs on one name do not excuse each other:
  source: (defterm a 1) (defterm b 2) (defterm c 3) (diff x :replace a :with b) (diff y :replace a :with c) (defterm ok (consistency :bool))
  findings: { diff_value_divergence: [x, y], diff_contamination: [x, y] }
  values: { ok: false }
  says: ['diverging: x', 'diverging: y']
a side with no value is its body or formula:
  source: |
    (defterm a (+ ?x 1)) (axiom b (+ ?x 1)) (diff same :replace a :with b) (diff lost :replace a :with nothing)
  agreeing: [same]
  diverging: []
  says: ['unknown-name: nothing']

# Modules and effects

names take the prefix that their module was first imported by:
  files:
    lib/tax.pltg: (import (quote base)) (import (quote ..top)) (fact rate 2) (defterm due (* rate base.sum top.one))
    lib/base.pltg: (fact sum 10) (run-on-entry (quote (fact alone true)))
    top.pltg: (fact one 1)
  source: |
    (import (quote lib.tax)) (import (quote .lib.base)) (fact rate 9)
    (defterm a (+ tax.due lib.tax.rate lib.base.sum)) (run-on-entry (quote (fact entry true)))
  only: { a: 32, base.sum: 10, entry: true, lib.tax.due: 20, lib.tax.rate: 2, rate: 9, top.one: 1 }
a module cannot refer forward, and can hide an operator:
  files: { m.pltg: (defterm a later) (fact later 1) (defterm before (+ 2 3)) (defterm + *) (defterm after (+ 2 3)) }
  source: (import (quote m)) (fact later 7)
  values: { m.a: 7, m.before: 5, m.after: 6 }
paths and context are those of the file that has them:
  files:
    sub/m.pltg: |
      (load-document "Near" "near.txt")
      (defterm where (+ (context :file) " " (context :dir) " " (context :name))) (defterm main (context :main))
    sub/near.txt: here
  source: (import (quote sub.m)) (fact a true :evidence (evidence "Near" :quotes "here")) (defterm main (context :main))
  values: { sub.m.where: sub/m.pltg sub sub.m, sub.m.main: false, main: true }
  unverified: []
a missing module, and what needs it:
  files: { lib/rates.pltg: (fact a 1) }
  source: (import (quote lib.rate)) (defterm b rate.a) (print rate.a)
  says: ['missing-file: lib.rate', 'skipped: b', 'skipped: print']
  fixed: (import (quote lib.rates)) (defterm b rate.a) (print rate.a)
a circle of imports is reported in the file that closes it:
  files: { a.pltg: "(fact x 1)\n(import (quote main))" }
  source: (import (quote a))
  values: { a.x: 1 }
  says: ['circular-import: main']
a module's name that lacks its prefix:
  files: { m.pltg: (fact rate 1) }
  source: (import (quote m)) (derive t true :using (rate))
  says: ['unknown-name: rate']
  fixed: (import (quote m)) (derive t true :using (m.rate))
printing and the report:
  source: |
    (print "a" (+ 1 1) (quote (b "c"))) (consistency :raise) (derive sound (consistency :bool))
    (fact a 1) (if (consistency :bool) 0 (print "no")) (consistency :raise)
  printed: ['a 2 (b "c")', Consistent., 'no', "Not consistent.\n  No quote given: a"]
  values: { sound: false }
  tainted: []
  says: ['inconsistent: (consistency :raise)']
no code is run, and a value changes nothing:
  source: (dangerously-eval "1") (derive t (verify-manual "t"))
  says: ['code-refused: (dangerously-eval "1")', 'effect-in-claim: (verify-manual "t")']
without effects, only claims:
  effects: false
  files: { m.pltg: (fact x 1) }
  source: Here they are (import (quote m)) (fact a 1 bad) (verify-manual "a") (+ 1 2) (defterm b (print 1))
  only: { a: 1 }
  unverified: [a]
  says:
    [
      'not-a-claim: Here',
      'not-a-claim: import',
      'quote-not-found: "zzz"',
      'not-a-claim: verify-manual',
      'not-a-claim: +',
      'not-a-claim: print',
    ]
a notebook:
  path: notes.pgmd
  source: "# Notes (fact no 1)\n```scheme\n(fact shown 1)\n```\n```scheme\n;; pltg\n(fact a 1)\n```\nDone."
  only: { a: 1 }
  claims: { a: { line: 7 } }
