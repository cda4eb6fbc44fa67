/** The one thing that the rest of the engine may ask of the kernel's proof objects besides composing them. */
export { verdict } from './inference'
