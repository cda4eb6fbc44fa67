import { ErrorCodes, ResponseError } from 'vscode-jsonrpc'
import { ErrorCode } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { Interrupted, Refusal } from '../engine/kernel/monitor'
import { SourceError } from '../engine/syntax/tree'
import { ConflictError, WorkspaceError } from '../workspace/model'

export function fail(message: string): never {
  throw new ResponseError(ErrorCode.failed, message)
}

export function forbid(message: string): never {
  throw new ResponseError(ErrorCode.forbidden, message)
}

export const cancellation = (): ResponseError => new ResponseError(ErrorCode.cancelled, 'Stopped.')

export const isCancellation = (error: unknown): boolean =>
  error instanceof ResponseError && error.code === ErrorCode.cancelled

/** Whatever was thrown, as the answer to a request. */
export function asResponseError(error: unknown): ResponseError {
  if (error instanceof ResponseError) return error
  const message = messageOf(error)
  if (error instanceof ConflictError) return new ResponseError(ErrorCode.conflict, message)
  const isExpected = [WorkspaceError, SourceError, Refusal, Interrupted].some((kind) => error instanceof kind)
  return isExpected
    ? new ResponseError(ErrorCode.failed, message)
    : new ResponseError(ErrorCodes.InternalError, `A fault in Entail: ${message}`)
}
