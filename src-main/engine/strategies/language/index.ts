/** The strategy language: `if`, `let` and definitions, over a small Lisp that reaches nothing outside itself. */
export { commandsAt, languageCommands } from './commands'
export { loadStrategies, type LoadedStrategies } from './load'
