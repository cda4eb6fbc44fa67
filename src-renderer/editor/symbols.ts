import type { DocumentSymbol, Position } from 'vscode-languageserver-protocol'

/** An outline as a list, parents before their children. */
export function flatten(symbols: DocumentSymbol[], depth = 0): { symbol: DocumentSymbol; depth: number }[] {
  return symbols.flatMap((symbol) => [{ symbol, depth }, ...flatten(symbol.children ?? [], depth + 1)])
}

/** The theory, the declaration and so on that hold the line of `position`, outermost first. */
export function symbolsAt(symbols: DocumentSymbol[], position: Position): DocumentSymbol[] {
  const symbol = symbols.find(({ range }) => range.start.line <= position.line && position.line <= range.end.line)
  return symbol ? [symbol, ...symbolsAt(symbol.children ?? [], position)] : []
}
