/** The strategy language: `if`, `let` and definitions, over a Lisp that reaches nothing outside itself. */
export { commandsAt, languageCommands } from './commands'
export { LOADING_FORMS, loadStrategies, type LoadedStrategies, type StrategyFile } from './load'
