// Loaded into a measured process, which then reports what it has used on file descriptor 3.
if (process.getBuiltinModule('node:worker_threads').isMainThread)
  process.on('exit', () => process.getBuiltinModule('node:fs').writeSync(3, JSON.stringify(process.resourceUsage())))
