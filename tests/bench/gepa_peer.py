"""Tunes the simulated task with the `gepa` package, and prints the instruction that it finds."""
import json
import sys
import urllib.request

import gepa

given = json.load(sys.stdin)


def ask(model, messages):
    body = json.dumps({"model": model, "messages": messages, "stream": True}).encode()
    request = urllib.request.Request(given["url"] + "/chat/completions", body, {"content-type": "application/json"})
    events = [line[6:] for line in urllib.request.urlopen(request).read().decode().splitlines() if line.startswith("data: {")]
    return "".join(choice["delta"].get("content") or "" for event in events for choice in json.loads(event)["choices"])


def rows(name):
    return [{"input": row["item"], "answer": row["expected"], "additional_context": {}} for row in given[name]]


class Quiet:
    def log(self, message):
        pass


result = gepa.optimize(
    seed_candidate={"system_prompt": "Choose a shelf."},
    trainset=rows("training"),
    valset=rows("validation"),
    task_lm=lambda messages: ask("m", messages),
    reflection_lm=lambda prompt: ask("teacher", [{"role": "user", "content": prompt}]),
    max_metric_calls=given["calls"],
    seed=given["seed"],
    logger=Quiet(),
)
print(json.dumps(result.best_candidate["system_prompt"]))
