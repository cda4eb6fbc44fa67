export type Theme = 'light' | 'dark'

/** Looks up the colours of `theme.css` by name, for what is drawn on a canvas or exported. */
export function themeValues(theme: Theme): (name: string) => string {
  return (name) => {
    const probe = document.body.appendChild(document.createElement('div'))
    probe.dataset.theme = theme
    const value = getComputedStyle(probe).getPropertyValue(`--${name}`)
    probe.remove()
    return value
  }
}
