import { syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView, tooltips } from '@codemirror/view'
import { highlightStyle } from './languages'

const underline = (colour: string) => ({
  backgroundImage: 'none',
  paddingBottom: 0,
  textDecoration: `underline wavy var(${colour}) 1px`,
  textUnderlineOffset: '3px',
  textDecorationSkipInk: 'none',
})

const control = { borderRadius: '5px', border: '1px solid var(--border-strong)', font: '12px var(--font-ui)' }

const theme = EditorView.theme({
  // `&` alone also styles the box that holds an editor's tooltips, which must take no room in the page.
  '&.cm-editor': { height: '100%' },
  '&': { color: 'var(--text)', fontSize: 'var(--code-size)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-code)', lineHeight: '1.55' },
  '.cm-content': { padding: '8px 0', caretColor: 'var(--text)' },
  '.cm-cursor': { borderLeft: '2px solid var(--accent)' },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground': {
    background: 'var(--selection)',
  },
  '.cm-activeLine': { background: 'var(--active-line)' },
  '.cm-gutters': { background: 'var(--surface)', color: 'var(--muted)', border: 'none' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 4px 0 8px' },
  '.cm-activeLineGutter': { background: 'none', color: 'var(--text)' },
  '.cm-foldGutter span': { padding: '0 4px', opacity: 0, transition: 'opacity .15s' },
  '.cm-gutters:hover .cm-foldGutter span, .cm-foldGutter span[title="Unfold line"]': { opacity: 1 },
  '.cm-foldPlaceholder': { background: 'var(--hover)', border: 'none', color: 'var(--muted)', padding: '0 6px' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--selected)', outline: '1px solid var(--border-strong)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'var(--bad-soft)' },
  '.cm-selectionMatch': { background: 'var(--hover)' },
  '.cm-searchMatch': { background: 'var(--changed)' },
  '.cm-searchMatch-selected': { background: 'var(--changed)', outline: '1px solid var(--warn)' },
  '.cm-lintRange-error': underline('--bad'),
  '.cm-lintRange-warning': underline('--warn'),
  '.cm-lintPoint:after': { borderBottomColor: 'var(--bad)' },
  '.cm-diagnostic': { padding: '6px 10px', font: '12px/1.5 var(--font-code)' },
  '.cm-diagnostic-error': { borderLeft: '3px solid var(--bad)' },
  '.cm-diagnostic-warning': { borderLeft: '3px solid var(--warn)' },
  '.cm-tooltip': {
    border: '1px solid var(--border)',
    borderRadius: '7px',
    background: 'var(--raised)',
    boxShadow: 'var(--shadow)',
    color: 'var(--text)',
    font: '12px/1.5 var(--font-ui)',
  },
  '.cm-tooltip-hover': { maxWidth: '620px', maxHeight: '340px', overflow: 'auto' },
  '.cm-tooltip-section:not(:first-child)': { borderTop: '1px solid var(--border)' },
  '.cm-tooltip .cm-lsp-documentation': { padding: '6px 10px' },
  '.cm-tooltip pre': { whiteSpace: 'pre-wrap' },
  '.cm-tooltip hr': { border: 0, borderTop: '1px solid var(--border)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '4px', font: '12px var(--font-code)', maxHeight: '220px' },
  '.cm-tooltip.cm-tooltip-autocomplete.short-list > ul': { maxHeight: '112px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '3px 8px', borderRadius: '4px', maxWidth: '520px' },
  '.cm-tooltip-autocomplete ul li[aria-selected]': { background: 'var(--selected)', color: 'var(--text)' },
  '.cm-tooltip-autocomplete ul:not(:has([aria-selected])) li:first-child::before': {
    content: '"Tab" / ""',
    float: 'right',
    marginLeft: '14px',
    padding: '0 4px',
    border: '1px solid var(--border-strong)',
    borderRadius: '4px',
    color: 'var(--muted)',
    font: '10px/13px var(--font-ui)',
  },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: 700, textDecoration: 'none' },
  '.cm-completionDetail': { marginLeft: '12px', color: 'var(--muted)', fontStyle: 'normal' },
  '.cm-tooltip.cm-completionInfo': { padding: '6px 10px', maxHeight: '220px', overflow: 'auto' },
  '.cm-panels': { background: 'var(--chrome)', color: 'var(--text)', font: '12px var(--font-ui)', zIndex: 5 },
  '.cm-panels-top': { borderBottom: '1px solid var(--border)' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--border)' },
  '.cm-panel.cm-search': { padding: '4px 10px' },
  '.cm-panel.cm-search label': { display: 'inline-flex', alignItems: 'center', gap: '2px', fontSize: '12px' },
  '.cm-panel.cm-search [name=close]': { top: '6px', right: '10px', color: 'var(--muted)', fontSize: '16px' },
  '.cm-textfield': { ...control, background: 'var(--surface)', padding: '4px 6px' },
  '.cm-button, .cm-button:active': { ...control, background: 'var(--raised)', padding: '4px 8px' },
})

/** The look that all editors share. Tooltips hang on the body so that no pane clips them. */
export const editorTheme: Extension = [theme, syntaxHighlighting(highlightStyle), tooltips({ parent: document.body })]
