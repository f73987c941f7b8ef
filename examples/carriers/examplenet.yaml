# Describes the layout of examplenet.eml, which is beside this file.
key: examplenet
name: ExampleNet
aliases: [Example Networks]
signs:
  domains: [change.example.net]
  text: [ExampleNet Change Desk]
exclude: [capacity report]
dates: { order: day-first, zone: Europe/Amsterdam }
id: Job
account: Prepared for
summary: What we are doing
windows: { start: Doors open, end: Doors close, backup: Second try }
circuits:
  table: { id: Bearer, impact: What you will see, alias: Your name for it }
status:
  CANCELLED: [job is off]
  COMPLETED: [job is signed off]
