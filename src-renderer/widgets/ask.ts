import { showDialog } from './overlays.svelte'
import Picker from './Picker.svelte'
import Question from './Question.svelte'
import TextQuestion from './TextQuestion.svelte'
import type { Choices } from './types'

/** Asks the user to choose among `answers`, of which the first is the default. Undefined means Cancel. */
export async function ask<const A extends string>(
  title: string,
  text: string,
  ...answers: A[]
): Promise<A | undefined> {
  return (await showDialog(Question, { title, text, answers })) as A | undefined
}

export interface TextRequest<T> {
  title: string
  label: string
  initial?: string
  confirm: string
  /** Acts on the text. If it fails, the dialog stays open and shows why. */
  submit: (text: string) => T | Promise<T>
}

export async function askText<T>(question: TextRequest<T>): Promise<T | undefined> {
  return (await showDialog(TextQuestion, question)) as T | undefined
}

/** Lets the user pick from a list that is filtered as they type. */
export async function pick<T>(title: string, choices: Choices<T>): Promise<T | undefined> {
  return (await showDialog(Picker, { title, choices })) as T | undefined
}
