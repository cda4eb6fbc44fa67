import { messageOf } from '../../shared/text'
import { failedWith, onNotification, ServiceError } from '../connection/client'
import type { Action, Tone } from '../widgets/types'

interface Notice {
  tone: Tone
  text: string
  actions: Action[]
}

const LIFETIME_MS = 6000
const MOST = 3

class Notices {
  list = $state.raw<Notice[]>([])

  /** Errors stay until they are dismissed. */
  show(tone: Tone, text: string, ...actions: Action[]): void {
    const notice = { tone, text, actions }
    this.list = [...this.list.filter((other) => other.text !== text), notice].slice(-MOST)
    if (tone !== 'bad')
      setTimeout(() => this.dismiss(notice), LIFETIME_MS * (actions.length > 0 || tone === 'warn' ? 2 : 1))
  }

  dismiss(notice: Notice): void {
    this.list = this.list.filter((other) => other !== notice)
  }
}

export const notices = new Notices()

/** Shows a failure that no view has dealt with. A refusal by the service is no fault of the program. */
export function reportRejection(event: PromiseRejectionEvent): void {
  if (event.reason instanceof ServiceError) event.preventDefault()
  if (!failedWith(event.reason, 'cancelled')) notices.show('bad', messageOf(event.reason))
}

onNotification('window/showMessage', ({ type, message }) =>
  notices.show(type === 1 ? 'bad' : type === 2 ? 'warn' : 'info', message),
)
