#!/usr/bin/env node
import { messageOf } from '../../../shared/text'
import './head-start'
import { Command, CommanderError } from 'commander'
import { description, version } from '../../../package.json'
import { addBatchCommands } from './batch'
import { addHostCommands } from './hosts'
import { addLibraryCommands } from './library'
import { EXIT, UsageError } from './options'
import { printError } from './output'
import { addProofLiteCommand } from './prooflite'
import { addProverCommand } from './prover'
import { addPublishCommands } from './publish'
import { addQueryCommands } from './queries'
import { addRunCommand } from './run'

const program = new Command('entail').description(description).version(version).exitOverride()
addHostCommands(program)
addBatchCommands(program)
addProverCommand(program)
addQueryCommands(program)
addRunCommand(program)
addProofLiteCommand(program)
addPublishCommands(program)
addLibraryCommands(program)

// A reader such as `head` may stop listening.
process.stdout.on('error', () => process.exit(EXIT.failed))

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) return void (process.exitCode = error.exitCode === 0 ? EXIT.ok : EXIT.wrongCall)
  printError(`error: ${messageOf(error)}`)
  process.exitCode = error instanceof UsageError ? EXIT.wrongCall : EXIT.failed
})
