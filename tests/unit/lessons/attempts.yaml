# What learners might write, by lesson. `replace` changes the solution, pair by pair. One with no `reason` must pass.

1:
  - name: other words, in blocks, after the question
    source: "My chain came off. Help!\n@constraint\n  No jargon.\n@style Warm.\n@role\n  Bike mechanic"
  - name: a role in another language
    source: "@role Du bist Mechanikerin.\n@constraint Kurz.\nHow do I put the chain on?"
  - name: both as plain text
    source: "You are a mechanic.\nConstraints:\n- Be short.\nHow do I put the chain on?"
    reason: starts with `@role`
  - name: only a constraint
    replace: ["@role You are a patient bicycle mechanic.\n", '']
    reason: starts with `@role`
  - name: a letter for each
    source: "@role x\n@constraint y\nchain?"
    reason: Say more about who
  - name: another question
    replace: ["How do I put my bike's chain back on?", Hello.]
    reason: Keep the question

2:
  - name: a bare placeholder in a sentence
    source: "@role You sort tickets.\nWhat does the writer of {{ticket}} want?"
  - name: the old ticket as a default, and one more input
    replace:
      [
        '@input ticket',
        "@input ticket = \"My back tyre has been flat since Monday.\"\n@input tone = \"calm\"",
        'needs.',
        'needs. Be {{tone}}.',
      ]
  - name: the slip sent as text
    replace: ['@role', '\@rol']
    reason: The role is not sent
  - name: the pasted ticket left in
    replace: ['{{ticket}}', "{{ticket}}\nMy back tyre has been flat since Monday."]
    reason: Delete that line
  - name: the checks' tickets pasted
    replace: ["@input ticket\n", '', '{{ticket}}', 'I was charged twice in May. The bell fell off.']
    reason: no input yet
  - name: another name
    replace: ['@input ticket', '@input message', '{{ticket}}', '{{message}}']
    reason: no value for `message`
  - name: nothing but the ticket
    replace: ['Say in one line what this customer needs.', '']
    reason: Keep the line

3:
  - name: the ticket first
    source: "@input ticket\nThe customer says\n{{ticket}}\nWhat do they need?"
  - name: as context
    source: "@input ticket\n@context\n  {{ticket}}\nSay what they need."
  - name: quotation marks
    replace: ['{{ticket}}', '"{{ticket}}"']
    reason: on a line with nothing else
  - name: tags typed by hand
    replace: ['{{ticket}}', "<ticket>\n{{raw(ticket)}}\n</ticket>"]
    reason: Let Parlance add them
  - name: both fenced and loose
    replace: ['needs.', 'needs, given {{ticket}}']
    reason: still sent outside
  - name: no ticket at all
    replace: ['{{ticket}}', '']
    reason: The ticket is not sent

4:
  - name: a named type in another order, with a reason
    replace:
      [
        '@output { queue: "safety" | "repair" | "billing" }',
        "@type Sorted\n  why: string\n  queue: 'billing' | 'safety' | 'repair'\n@output Sorted",
      ]
  - name: choices from a list
    replace:
      [
        '@output { queue: "safety" | "repair" | "billing" }',
        "@var queues = [\"safety\", \"repair\", \"billing\"]\n@output { queue: oneof(queues) }",
      ]
  - name: any text
    replace: ['"safety" | "repair" | "billing"', string]
    reason: List the choices
  - name: the choices only in a description
    replace: ['"safety" | "repair" | "billing"', 'string ''Say "safety", "repair" or "billing"''']
    reason: gets through
  - name: two queues
    replace: ['"safety" | ', '']
    reason: List the choices

5:
  - name: one regular expression
    source: "@input title\n@require /^[a-z0-9-]{1,30}$/.test(output)\nSlug for {{title}}"
  - name: other conditions
    replace: ['!output.includes(" ")', 'output.split(" ").length == 1', '<= 30', '< 31']
  - name: off by one
    replace: ['<= 30', '< 30']
    reason: The sample reply was refused
  - name: refusing everything
    replace: ['<= 30', '< 0']
    reason: The sample reply was refused
  - name: refusing the inputs
    replace: ['output.length <= 30', 'title == ""']
    reason: Use at most 30
  - name: allowing only the good sample
    replace: ['output.length <= 30', 'output == "winter-tyres"']
    reason: The sample reply was refused
  - name: a preference
    replace: ['@require !', '@prefer !']
    reason: with a space gets through

6:
  - name: a rule in place of the type
    replace:
      [
        'quote(invoice)',
        string,
        '@output Charge[]',
        "@output Charge[]\n@require output.every(c => invoice.includes(c.line))",
      ]
  - name: with the amount checked too
    replace: ['@output Charge[]', "@output Charge[]\n@require output.every(c => c.line.includes(c.amount.toFixed(2)))"]
  - name: a ban on saddles and high prices
    replace:
      ['quote(invoice)', string, '@output Charge[]', "@output Charge[]\n@require output.every(c => c.amount < 40)"]
    reason: The sample reply was refused
  - name: only asking nicely
    replace: ['quote(invoice)', 'string "Copy it exactly"']
    reason: Make `line` a quote

7:
  - name: turns, in quotes and capitals
    replace: ["  ticket = \"The bell is loose.\"\n  @assistant repair", "  @user Refund me.\n  @assistant Billing"]
  - name: the same queue twice
    replace: ['@assistant safety', '@assistant repair']
    reason: two different queues
  - name: the same ticket twice
    replace: [handlebar, bell]
    reason: a ticket of its own
  - name: a reply that is no queue
    replace: ['@assistant safety', '@assistant urgent']
    reason: reply would not pass
  - name: no type
    replace: ["@output \"safety\" | \"repair\" | \"billing\"\n", '']
    reason: Keep the `@output` line

8:
  - name: the rule as a constraint, and a sample case besides
    replace:
      [
        ' A broken light is always safety.',
        "\n@constraint Lamps count as safety.",
        '@case A squeak',
        "@case Nonsense\n  ticket = \"Hi\"\n  output = \"no\"\n  @expect fails\n@case A squeak",
      ]
  - name: cases that supply their own replies
    replace:
      ['  @expect output.queue == "safety"', "  output = { queue: \"safety\" }\n  @expect output.queue == \"safety\""]
    reason: no `output =` line
  - name: a case that anything passes
    replace: ['output.queue == "safety"', 'output.queue.length > 0']
    reason: would pass “repair”
  - name: no rule in the prompt
    replace: [' A broken light is always safety.', '']
    reason: Cases are not sent
  - name: a case that the real reply fails
    replace: ['output.queue == "repair"', 'output.queue == "billing"']
    reason: “A squeak” fails. It expected "billing", and the reply gave "repair".
  - name: a case that has not been run
    replace: [The saddle squeaks., The stand is bent.]
    reason: 1 of 3 still to run. Next is “A squeak”.

9:
  - name: a longer term, more aliases and small letters
    replace: [a Swap, a swap bike]
    lexicon: "| Term | Definition | Aliases to avoid |\n| --- | --- | --- |\n| Swap bike | Ours, lent (free) meanwhile. | spare, Loaner |\n"
  - name: no alias
    lexicon: "| Term | Definition |\n| --- | --- |\n| Swap | A bike that we lend. |\n"
    reason: among the aliases
  - name: no definition to speak of
    lexicon: "| Term | Definition | Aliases to avoid |\n| --- | --- | --- |\n| Swap | x | loaner |\n"
    reason: what a Swap is
  - name: the alias left in
    replace: [a Swap, a loaner]
    reason: still says “loaner”
  - name: the offer deleted
    replace: [', and offer them a Swap', '']
    reason: Keep the offer

10:
  - name: the other way round, with a note and an optional field
    replace:
      [
        '{ ok: bool }',
        '{ ok: bool, problem?: string }',
        "@if !output.ok\n    @next fix",
        "@if output.ok\n    @next END\n  @else\n    Mind this: {{output.problem ?? \"money\"}}\n    @next fix",
      ]
  - name: always fixing
    replace: ["  @if !output.ok\n    @next fix", '  @next fix']
    reason: runs though the review was ok
  - name: the condition turned round
    replace: ['!output.ok', output.ok]
    reason: does not run when
  - name: a review that does not see the draft
    replace: ["money?\n  {{draft.output}}", 'money?']
    reason: cannot see the draft
  - name: another name
    replace: ['@task review', '@task check']
    reason: Add `@task review`
  - name: no result
    replace: ['@result fix.output ?? draft.output', '']
    reason: Keep the `@result` line

11:
  - name: three examples
    replace: [nearest 2, nearest 3]
  - name: every row
    replace: [' nearest 2', '']
    reason: sends every row
  - name: the test cases as examples
    replace: ['@examples "solved.csv"', '@examples "tests.csv"']
    reason: still holds a ticket
