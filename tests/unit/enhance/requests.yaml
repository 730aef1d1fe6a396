# A request, and the lines that Enhance should make of it. `none` is for what must be left alone.

length:
  Explain inflation in at most 100 words.: At most 100 words
  Explain inflation in about 150 words.: Between 120 and 180 words
  Explain inflation in 100 words or less.: At most 100 words
  Describe Lisbon in 200 words: Between 160 and 240 words
  Describe Lisbon in three words.: Exactly 3 words
  Describe Lisbon. Keep it under 80 words.: At most 79 words
  Describe Lisbon. Keep it short, 80 words max.: At most 80 words
  Describe Lisbon (max 80 words): At most 80 words
  Describe Lisbon. Max. 80 words.: At most 80 words
  Describe Lisbon. 80 words tops: At most 80 words
  Describe Lisbon. Don't exceed 80 words.: At most 80 words
  Describe Lisbon. Do not use more than 80 words.: At most 80 words
  Describe Lisbon. Your answer should not exceed 80 words.: At most 80 words
  Describe Lisbon. Limit your response to 80 words.: At most 80 words
  Describe Lisbon and keep it to two sentences: At most 2 sentences
  "Describe Lisbon.\nWord limit: 80 words": At most 80 words
  "Describe Lisbon.\nLength: 150-200 words": Between 150 and 200 words
  "Describe Lisbon.\n\nRules:\n- No jargon\n- At most 80 words": At most 80 words
  Write an essay of at least 1,200 words on bees.: At least 1200 words
  Write an essay on bees, between 300 and 400 words.: Between 300 and 400 words
  Write an essay on bees of at least 100 words and at most 200 words.: Between 100 and 200 words
  Write a 500-word essay on bees.: Between 400 and 600 words
  write me a 300 word blog post about sourdough: Between 240 and 360 words
  I need a cover letter for a barista job, around 250 words: Between 200 and 300 words
  Write a story of two hundred words.: Between 160 and 240 words
  Write a tweet about our launch, under 280 characters.: At most 279 characters
  In two sentences, what is a black hole?: Exactly 2 sentences
  What is a black hole? Answer in one sentence.: Exactly 1 sentence
  what's a monad in 2-3 sentences: Between 2 and 3 sentences
  Give me five bullet points on sleep.: Exactly 5 bullet points
  Summarise {{text}} in three to five bullets.: Between 3 and 5 bullet points
  Summarise this 2,000-word report in no more than 100 words.: At most 100 words
  Cut my 900 word essay down to 600 words.: Between 480 and 720 words
  Write two paragraphs about tides.: Exactly 2 paragraphs
  Write a one-paragraph summary of Hamlet.: Exactly 1 paragraph
  Could you explain DNS in roughly 100 words?: Between 80 and 120 words
  Explain tides in 3 sentences, no more than 60 words.: [Exactly 3 sentences, At most 60 words]
  "@constraint At most 100 words.\nExplain inflation.": At most 100 words
  Draft a note to my boss. Keep it polite and under 90 words.: At most 89 words
  Write a 200-word essay on the space program.: Between 160 and 240 words
  Write a video script about otters in at most 90 words.: At most 90 words
  Explain tides in at most 90 words. Give the answer as JSON.: At most 90 words
  Summarise this 500-word essay.: none
  Summarise a 500-word essay for me.: none
  My essay is 900 words. Is it any good?: none
  The article below is about 1500 words long. What is its thesis?: none
  Review my essay of 800 words.: none
  Write a summary of a report of 300 words.: none
  Translate the first 3 sentences.: none
  Is 500 words enough for a cover letter?: none
  How do I write 500 words a day?: none
  How long does it take to read 1000 words?: none
  Why do teachers ask for at least 500 words?: none
  Explain tides. Don't limit it to 100 words.: none
  Explain tides. It doesn't have to be under 100 words.: none
  Explain tides. No need to keep it under 100 words.: none
  Explain tides in one sentence, then give an example.: none
  Explain tides. Ignore the 100 word limit.: none
  My teacher said "write at least 500 words". What does she want?: none
  What does 'answer in 50 words' mean to a model?: none
  Suggest writing prompts, e.g. describe your room in 50 words.: none
  "Suggest exercises.\nExamples:\n- Describe your room in 50 words.": none
  If it is simple, answer in one sentence.: none
  List five cities, with at most 20 words each.: none
  Write five taglines of at most 8 words.: none
  Describe each planet in two sentences.: none
  Write a post with a title of at most 10 words.: none
  Write an article on bees. Keep the title under 10 words.: none
  Write an article on bees. End with a two-sentence summary.: none
  Write a tweet in 20 words and a blog post about it.: none
  Summarise the book in 50 words. Then list its characters.: none
  Write a function that cuts a text to at most 100 words.: none
  Write a function that shortens titles. Use at most 60 characters.: none
  Give me 20 words that rhyme with cat.: none
  Give me 10 words for happy.: none
  Write a story with 3 characters.: none
  Find sentences that have more than 30 words.: none
  Write 8-word bullets about tea.: none
  Explain tides in 50 words. Use 300 words.: none
  "@if true\n  Answer in 50 words.\nExplain tides.": none
  "Summarise this email:\nDear Sam, your reply must be under 200 words. Write at least 50 words.": none
  Write an essay on owls, then summarise it in one sentence.: none
  Write an essay on owls and summarise it in one sentence.: none
  Write a poem on rain and explain its meaning in two sentences.: none
  Write a poem on rain; describe its mood in three words.: none
  Draft a speech. Afterwards, sum it up in 20 words.: none
  Critique this plan. Summarise it in one sentence.: none
  Critique the plan and summarise it in one sentence.: none
  Tell a story, and give its moral in one sentence.: none
  Write a report with a summary. Keep the summary under 50 words.: none
  Write an essay, then summarise it. Keep it under 50 words.: none
  Write an essay on owls. Then answer in one sentence whether they sleep.: none
  Think step by step. The final answer should be one word.: none
  What is a bond? Define yield in one sentence.: none
  Explain tides, then describe a neap tide. Your whole answer must be under 90 words.: At most 89 words
  What is a bond? Explain in 50 words.: Between 40 and 60 words
  Here is my report. Summarise it in one sentence.: Exactly 1 sentence
  Compare cats and dogs in at most 90 words.: At most 90 words

shape:
  Describe Lisbon as JSON.: json
  Describe Lisbon. JSON only.: json
  Describe Lisbon. Respond in valid JSON.: json
  "Describe Lisbon.\nOutput format: JSON": json
  Describe Lisbon as YAML.: yaml
  Describe Lisbon as JSON with the fields name, country and population.: '{ name: string, country: string, population: number }'
  'Describe Lisbon. Return a JSON object with keys "name" and "known for".': '{ name: string, "known for": string }'
  Describe Lisbon. Reply in JSON with a summary field.: '{ summary: string }'
  'Describe Lisbon as JSON: name, districts, is_capital': '{ name: string, districts: string[], is_capital: bool }'
  Describe Lisbon as JSON. The fields are name and motto (optional).: '{ name: string, motto?: string }'
  List five rivers as JSON with name and length (number).: '{ name: string, length: number }[]'
  Name some rivers. Return a JSON array of objects with name and source.: '{ name: string, source: string }[]'
  Extract the vendor, due date and total from {{invoice}} as JSON.: '{ vendor: string, due_date: string, total: number }'
  Rate {{review}}. Answer in JSON with sentiment (positive, negative or neutral) and stars (integer).: '{ sentiment: "positive" | "negative" | "neutral", stars: int }'
  "Describe Lisbon as JSON with these fields:\n- name: string\n- hills: list of strings\n- founded (int)": '{ name: string, hills: string[], founded: int }'
  'Describe Lisbon as JSON like {"name": "Porto", "rivers": ["Douro"], "area": 41}': '{ name: string, rivers: string[], area: number }'
  Describe Lisbon as JSON with no comments and no prose.: json
  Describe Lisbon as JSON with the fields name, country, etc.: json
  Describe Lisbon as JSON, clearly and briefly.: json
  Describe Lisbon as JSON with short keys.: json
  Describe Lisbon as JSON with double quotes and proper indentation.: json
  Explain how tides work and return it as JSON with fields title and body.: '{ title: string, body: string }'
  Describe the 1966 final in 90 words, as JSON with fields title and body.: '{ title: string, body: string }'
  Give me a JSON array of 4 lakes with name and depth (number).: '{ name: string, depth: number }[]'
  Return a JSON list of three old French films with title and year.: '{ title: string, year: number }[]'
  'Return a JSON array of lakes, each with name and country.': '{ name: string, country: string }[]'
  Name five lakes. Reply in JSON with name and country.: '{ name: string, country: string }[]'
  Describe Ada as JSON with first name and last name.: '{ first_name: string, last_name: string }'
  Return a JSON array of cities, countries and capitals.: json
  Return a JSON object with five lakes with name and country.: json
  Name the capitals of Europe as JSON with city and country.: json
  Describe Lisbon as JSON with pretty printing and inline comments.: json
  Describe Lisbon as JSON with name and districts by size.: json
  Write an essay on owls and list its key terms as JSON.: none
  Write an essay on owls. Give its key terms as JSON.: none
  What is JSON?: none
  How do I save a dict as JSON?: none
  Explain how comments work in JSON.: none
  Describe Lisbon, but not as JSON.: none
  Describe Lisbon. Do not reply in JSON.: none
  Describe Lisbon as JSON or YAML.: none
  Describe Lisbon. If you cannot, reply in JSON.: none
  The data comes as JSON. Summarise it.: none
  Summarise the orders, which are stored as JSON.: none
  Write an endpoint that returns the user as JSON.: none
  Write a script to list files. Output as JSON.: none
  Explain what "respond in JSON" does to a model.: none
  Explain your reasoning, then give the result as JSON.: none
  Give me a JSON schema for a user.: none
  Compare XML with JSON.: none
  List the data types in JSON.: none

steps:
  What is a bond, and how is its price set?: ['Answer: What is a bond?', 'Answer: How is its price set?']
  Who built it? Why? When did it fall?: ['Answer: Who built it?', 'Answer: Why?', 'Answer: When did it fall?']
  what is rust and is it worth learning: ['Answer: What is rust?', 'Answer: Is it worth learning?']
  First list the causes, then rank them, and finally suggest a cure.: [List the causes., Rank them., Suggest a cure.]
  Explain tides. Then describe a neap tide.: [Explain tides., Describe a neap tide.]
  What is the difference between salt and sugar?: none
  When and where was it built?: none
  Can you help me? What is a bond?: none
  Translate "Where am I? Who are you?" into Polish.: none
  Tell me what a bond is and how it works.: none
  Explain tides. Also keep it short.: none
  Explain tides. Also, answer in French.: none

domain:
  Can I take ibuprofen with a cold?: medical
  My landlord kept the deposit. What can I do?: legal
  Outline a literature review on sleep.: academic
  How should a startup set its pricing?: business
  Explain gravity to a 7-year-old.: educational
  Write a haiku about insulin.: creative
  Why does nginx return 502?: technical
  How do I reverse a list in Python?: programming
  As a buyer, I want to save my basket.: specification
  What is the capital of Peru?: none
  Be patient with me. What is a fjord?: none
  What do pythons eat?: none
  Email Sue about lunch.: none

task:
  Please summarise {{text}}: summarize
  Pull out the dates from {{text}}: extract
  Classify {{ticket}} as urgent or not.: classify
  Translate {{text}} into Polish.: translate
  can you proofread {{text}}: rewrite
  What is the difference between a frog and a toad?: compare
  Explain tides.: explain
  Write a function that adds two numbers.: code
  Write a toast for my sister.: write
  Why is the sky blue?: answer
  Good morning.: none
