/** Input, output, files, time and the system. */
import { numberOf } from '../evaluate/numbers'
import { recordOf, type Value } from '../evaluate/values'
import { printType } from '../logic/printer'
import { Rational } from '../logic/rational'
import type { Attachment, Attachments, Site } from './attachment'
import { Boxed } from './data'
import { show } from './show'
import { Stream } from './streams'
import { integerIn, realIn } from './strings'

const [OUTPUT, , APPEND, OVERWRITE] = [0, 1, 2, 3]
const MICROSECONDS = 1_000_000

/** Gives the stream if it is open, and notes that what is being computed depends on it or changes it. */
function opened({ program }: Site, stream: Stream): Stream {
  program.noteEffect()
  return stream.isOpen ? stream : program.raise('ClosedStream', stream.path)
}

function readable(site: Site, stream: Stream): Stream {
  const isAtEnd = opened(site, stream).peek(site.program.world) === undefined
  return isAtEnd ? site.program.raise('EndOfFile', stream.path) : stream
}

const token = (site: Site, stream: Stream, separators = ''): string =>
  readable(site, stream).readToken(site.program.world, separators)
const line = (site: Site, stream: Stream): string => readable(site, stream).readLine(site.program.world)
const real: Attachment = (site, stream: Stream) => realIn(site, token(site, stream))
const integer: Attachment = (site, stream: Stream) => integerIn(site, token(site, stream))
const write = (site: Site, stream: Stream, text: string): void => opened(site, stream).write(site.program.world, text)

/** Shows a question, and reads the answer from standard input. */
const query =
  (read: Attachment): Attachment =>
  (site, question: string, ...rest) => {
    if (question) write(site, site.program.stdout, `${question}\n`)
    return read(site, site.program.stdin, ...rest)
  }

/** `how` is the place of the mode among `output`, `create`, `append` and `overwrite`. */
function openOutput({ program }: Site, name: string, how: number): Stream {
  const world = program.world()
  const exists = world.exists(name)
  if (exists && how === OUTPUT) program.raise('FileAlreadyExists', name)
  const keeps = exists && (how === APPEND || how === OVERWRITE)
  world.writeFile(name, '', keeps)
  const stream = new Stream('file', false, keeps ? world.readFile(name) : '', world.locate(name))
  if (how === APPEND) stream.position = stream.text.length
  return stream
}

function stringStream({ program }: Site, text: string, isInput: boolean): Stream {
  program.noteEffect()
  return Object.assign(new Stream('string', isInput, text), { position: isInput ? 0 : text.length })
}

/** A stored value is a line of JSON with its type and its text. */
function readStored(site: Site, stream: Stream): Boxed {
  const [text, { program }] = [line(site, stream), site]
  const [typeText, valueText] =
    /^\["/.test(text) && text.endsWith('"]') ? JSON.parse(text) : program.raise('Lisp2PVS', ` (${text})`)
  const type = program.readType(String(typeText))
  return new Boxed(program.read(String(valueText), type), type)
}

function now({ program }: Site): Value {
  program.noteEffect()
  const date = new Date()
  const winter = Math.max(...[0, 6].map((month) => new Date(date.getFullYear(), month).getTimezoneOffset()))
  return recordOf(
    Object.entries({
      ...{ second: date.getSeconds(), minute: date.getMinutes(), hour: date.getHours(), day: date.getDate() },
      ...{ month: date.getMonth() + 1, year: date.getFullYear(), dow: (date.getDay() + 6) % 7 },
      dst: date.getTimezoneOffset() < winter,
      tz: numberOf(Rational.of(winter, 60n)),
    }),
  )
}

function clock({ program }: Site): number {
  program.noteEffect()
  return Math.round(performance.now() * 1000)
}

export const IO: Attachments = {
  stdio: {
    stdin: ({ program }) => program.stdin,
    stdout: ({ program }) => program.stdout,
    stderr: ({ program }) => program.stderr,
    printstr: (site, text: string) => write(site, site.program.stdout, text),
    fprint: write,
    query_token: query(token),
    query_line: query(line),
    query_real: query(real),
    query_int: query(integer),
    fread_token: token,
    fread_line: line,
    fread_real: real,
    fread_int: integer,
    fopenin({ program }, name: string) {
      const world = program.world()
      if (!world.exists(name)) program.raise('FileNotFound', name)
      return new Stream('file', true, world.readFile(name), world.locate(name))
    },
    fopenout: openOutput,
    sopenin: (site, text: string) => stringStream(site, text, true),
    sopenout: (site, text: string) => stringStream(site, text, false),
    fclose({ program }, stream: Stream) {
      program.noteEffect()
      if (stream.kind === 'file') stream.isOpen = false
    },
    fexists: ({ program }, name: string) => program.world().exists(name),
    frename({ program }, from: string, to: string) {
      if (!program.world().exists(from)) program.raise('FileNotFound', from)
      program.world().rename(from, to)
      return program.world().locate(to)
    },
    'fopen?': ({ program }, stream: Stream) => (program.noteEffect(), stream.isOpen),
    'strstream?': (_, { kind }: Stream) => kind === 'string',
    'filestream?': (_, { kind }: Stream) => kind === 'file',
    'finput?': (_, { isInput }: Stream) => isInput,
    'foutput?': (_, { isInput }: Stream) => !isInput,
    fname: (_, { path }: Stream) => path,
    fgetstr(site, stream: Stream) {
      const { text, kind } = opened(site, stream)
      if (kind !== 'string') return ''
      Object.assign(stream, { text: '', position: 0 })
      return text
    },
    eof: (site, stream: Stream) => opened(site, stream).peek(site.program.world) === undefined,
    flength: (site, stream: Stream) => opened(site, stream).text.length,
    fgetpos: (site, stream: Stream) => opened(site, stream).position,
    fsetpos: (site, stream: Stream, at: number) =>
      void (opened(site, stream).position = Math.min(at, stream.text.length)),
    fwrite(site, stream: Stream, { value, type }: Boxed) {
      const text = show(value, type, { evaluator: site.program.style.evaluator, escapes: true })
      write(site, stream, `${JSON.stringify([printType(type), text])}\n`)
    },
    fread: readStored,
    filename: (_, path: string) => path.slice(path.lastIndexOf('/') + 1),
    directory: (_, path: string) => path.slice(0, path.lastIndexOf('/') + 1),
    pathname_path: (_, path: string) => [
      ...(path[0] === '/' ? ['/'] : []),
      ...path.split('/').slice(0, -1).filter(Boolean),
    ],
  },
  stdsys: {
    get_time: now,
    real_time: clock,
    run_time: clock,
    internal_time_units: () => MICROSECONDS,
    sleep: ({ program }, seconds: number) => program.world().sleep(Number(String(seconds))),
    get_env: ({ program }, name: string, otherwise: string) => program.world().variable(name) ?? otherwise,
    system_call: ({ program }, command: string) => program.world().command(command),
  },
  stdpvsio: { pvsio_version: () => '8.0, in Entail' },
}
