// The same description as examplenet.yaml, as a module. A module may also use functions of its own.
export default ({ between, defineCarrier, field, phrases, table }) =>
  defineCarrier({
    key: "examplenet",
    name: "ExampleNet",
    aliases: ["Example Networks"],
    signs: { domains: ["change.example.net"], text: [/ExampleNet Change Desk/] },
    exclude: [/capacity report/i],
    dates: { order: "day-first", zone: "Europe/Amsterdam" },
    id: field("Job"),
    account: field("Prepared for"),
    summary: field("What we are doing"),
    windows: between(field("Doors open"), field("Doors close"), field("Second try")),
    circuits: table({ id: ["Bearer"], impact: ["What you will see"], alias: ["Your name for it"] }),
    status: phrases({ CANCELLED: [/job is off/], COMPLETED: [/job is signed off/] }),
  });
