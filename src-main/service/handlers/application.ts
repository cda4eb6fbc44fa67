/** What needs no context: the first screen, folders, settings and recovered work. */
import { homedir } from 'node:os'
import { z } from 'zod'
import { version } from '../../../package.json'
import { messageOf } from '../../../shared/text'
import { readIfPossible } from '../documents'
import { installExample, listExamples } from '../home/examples'
import { createFolder, listFolder } from '../home/folders'
import { keepWork } from '../home/recovery'
import { settingsSchema } from '../home/settings'
import type { Session } from '../session'
import { folderOf, locate, pathOf } from '../uris'
import { name, none, uri } from './schemas'

export function addApplicationHandlers({ router, service }: Session): void {
  router.request('app/welcome', none, () => {
    const recent = service.settings.recent().map(folderOf)
    return { version, context: recent[0]?.uri, ...service.wanted, recent, examples: listExamples() }
  })
  router.request('app/exit', none, () => {
    // The answer goes out first.
    setTimeout(() => service.emit('exit'), 50)
    return null
  })

  router.request('folder/list', z.object({ location: uri.optional() }), ({ location }) =>
    listFolder(locate(location || homedir())),
  )
  router.request('folder/create', z.object({ parent: uri, name }), ({ parent, name }) =>
    createFolder(locate(parent), name),
  )
  router.request('example/install', z.object({ id: name }), ({ id }) =>
    folderOf(installExample(id, service.home.examples)),
  )

  router.request('settings/get', none, () => service.settings.current)
  router.request('settings/update', settingsSchema.partial(), (changes) => service.updateSettings(changes))

  router.request('recovery/list', none, () =>
    service.recovery.list().filter((work) => {
      const isSaved = work.kind === 'text' && readIfPossible(pathOf(work.uri))?.text === work.text
      if (isSaved) service.recovery.discard(work.id)
      return !isSaved
    }),
  )
  router.request('recovery/discard', z.object({ id: z.string().regex(/^[\w-]+$/) }), ({ id }) => {
    const work = service.recovery.list().find((item) => item.id === id)
    try {
      if (work) keepWork(work, 'Left unsaved in an earlier session')
    } catch (error) {
      router.warn(messageOf(error))
    }
    service.recovery.discard(id)
    return null
  })
}
