// Loaded before a measured process's own code: Node cannot ask what a child process used.
process.on("exit", () => {
  process.stderr.write(`\n${JSON.stringify(process.resourceUsage())}`);
});
