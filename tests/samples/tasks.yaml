Needs, choices and tools are listed, and nothing is sent for the whole:
  source: |
    @tool calculate
    @task a Pick a way
      @output bool
      Left?
      @if output
        @next b
      @else
        @next END
    @task b
      @tool read
      Go {{a.output}}.
  messages: []
  compiled:
    tasks:
      - { id: a, title: Pick a way, needs: [], next: [b, END], tools: [calculate], line: 2, lastLine: 8 }
      - { id: b, needs: [a], next: [], tools: [calculate, read] }

The least and most calls count items, repairs, branches and rounds:
  source: |
    @input topics: string[]
    @task write
      @each topic in topics
      Write on {{topic}}.
    @task review
      @output bool
      @repairs 1
      Good? {{write.output}}
      @if output
        @next print
      @else
        @next write
    @task print
      Print.
  inputs: { topics: [a, b] }
  compiled: { calls: { least: 4, most: 13 }, tasks: [{}, { loops: [write] }, {}] }

A loop is found whichever way the walk comes to its chooser:
  source: |
    @task facts
      Find.
    @task review
      Check {{write.output}} by {{facts.output}}.
      @if output == "no"
        @next write
    @task write
      Write from {{facts.output}}.
  compiled: { tasks: [{}, { loops: [write] }, {}] }

Unknown tasks and tools:
  source: |
    @task draft
      @tool calculat
      Write.
    @task review
      @after drafts
      Check.
      @next end
  problems: ['2:9 unknown-tool', '5:10 unknown-task', '7:9 unknown-task']
  fixed: |
    @task draft
      @tool calculate
      Write.
    @task review
      @after draft
      Check.
      @next END

Types flow from task to task:
  source: |
    @task a
      @output { count: int }
      Count.
    @task b
      @each n in a.output.count
      {{n}} {{a.output.cuont}}
    @task c
      @call fetch(url = a.output)
  problems: ['5:14 wrong-type', '6:20 unknown-field', '8:21 wrong-type']

Arguments:
  source: |
    @task a
      @call save(pth = "a.txt")
    @task b
      @call store(key = "k", value = 1, append = "yes")
        key = "again"
  problems: ['2:9 missing-argument', '2:14 unknown-argument', '4:46 bad-input', '5:5 duplicate-binding']

A cycle is shown:
  source: |
    @task a
      {{c.output}}
    @task b
      {{a.output}}
    @task c
      @after b
      Go.
  problems: ['1:7 task-cycle']

Constant conditions are folded:
  source: |
    @var strict = false
    @task a
      Go.
      @if strict && output == "x"
        @next b
      @next c
      @next END
    @task b
      Go.
    @task c
      Go.
    @task d
      {{b.output}}
  problems: ['4:3 never-reached', '7:3 never-reached', '8:7 task-never-runs', '12:7 task-never-runs']

A join that reads both branches never runs:
  source: |
    @task a
      Go.
      @if output == "b"
        @next b
      @next c
    @task b
      Go.
    @task c
      Go.
    @task d
      {{b.output}} {{c.output}}
  problems: ['10:7 task-never-runs']

What is unused or not sent:
  source: |
    Be brief.
    @task a
      @rounds 2
      Go.
    @task b
      Go.
  problems: ['1:1 text-not-sent', '2:7 unused-task', '3:3 unused-rounds']

What cannot stand where it does:
  source: |
    @next a
    @task a
      Go {{output}}.
      @if output == ""
        @temperature 1
    @task b
    @task a
      Again.
    @task c
      @agent nobody
  problems:
    - '1:1 misplaced-directive'
    - '3:8 unknown-name'
    - '5:5 misplaced-directive'
    - '6:7 empty-task'
    - '7:7 duplicate-name'
    - '10:10 unknown-agent'

A prompt cannot run itself:
  source: |
    @task a
      @agent main
  problems: ['2:10 circular-agent']

A result needs tasks, and a tool's description its own line:
  source: |
    @tool scale Reads the scale
    Weigh it.
    @result 1
  problems: ['1:7 syntax', '3:1 result-without-tasks']
