/** Puts handlers on a connection. No handler sees arguments that have not passed its schema. */
import { ErrorCodes, ResponseError, type MessageConnection } from 'vscode-jsonrpc'
import { z } from 'zod'
import type { Method, Notifications, Params, Result } from '../../shared/protocol'
import { asResponseError } from './errors'

/** `signal` aborts when the client cancels the request. */
type Handler<P, R> = (params: P, signal: AbortSignal) => R | Promise<R>

function validate<P>(method: string, schema: z.ZodType<P>, params: unknown): P {
  const parsed = schema.safeParse(params ?? {})
  if (parsed.success) return parsed.data
  throw new ResponseError(ErrorCodes.InvalidParams, `Wrong arguments for ${method}: ${z.prettifyError(parsed.error)}`)
}

export class Router {
  /** Says why a message cannot be taken now, if it cannot. A request is answered so, and a notification dropped. */
  objection?: (method: string) => ResponseError | undefined
  private isOpen = true

  constructor(private readonly connection: MessageConnection) {}

  /** A request of our own protocol. */
  request<M extends Method>(method: M, schema: z.ZodType<Params<M>>, handler: Handler<Params<M>, Result<M>>): void {
    this.lspRequest(method, schema, handler)
  }

  lspRequest<P, R>(method: string, schema: z.ZodType<P>, handler: Handler<P, R>): void {
    this.connection.onRequest(method, async (params: unknown, token) => {
      const controller = new AbortController()
      if (token?.isCancellationRequested) controller.abort()
      token?.onCancellationRequested(() => controller.abort())
      try {
        const objection = this.objection?.(method)
        if (objection) throw objection
        return (await handler(validate(method, schema, token && params), controller.signal)) ?? null
      } catch (error) {
        throw asResponseError(error)
      }
    })
  }

  lspNotification<P>(method: string, schema: z.ZodType<P>, handler: (params: P) => void | Promise<void>): void {
    this.connection.onNotification(method, async (params: unknown) => {
      try {
        if (!this.objection?.(method)) await handler(validate(method, schema, params))
      } catch (error) {
        this.send('window/logMessage', { type: 1, message: asResponseError(error).message })
      }
    })
  }

  notify<M extends keyof Notifications>(method: M, params: Notifications[M]): void {
    this.send(method, params)
  }

  /** Shows the user something that is the answer to no request. */
  warn(message: string): void {
    this.send('window/showMessage', { type: 2, message })
  }

  send(method: string, params: object): void {
    // A write fails only where the client has gone, and the session then ends.
    if (this.isOpen) this.connection.sendNotification(method, params).catch(() => {})
  }

  /** Asks the client to do something, without waiting to hear how it went. */
  ask(method: string): void {
    if (this.isOpen) this.connection.sendRequest(method).catch(() => {})
  }

  close(): void {
    this.isOpen = false
    this.connection.dispose()
  }
}
