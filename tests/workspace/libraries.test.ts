import { describe, expect, it } from 'vitest'
import { Workspace } from '../../src-main/workspace/workspace'
import { folderWith, theory } from './support'

/** The errors of `work/t.pvs`, where `libs` holds the libraries. */
function errorsOf(body: string, files: Record<string, string>) {
  const { path } = folderWith({ 'work/t.pvs': theory('t', body), ...files })
  const workspace = new Workspace({ folder: path('work'), libraries: [path('libs')] })
  return workspace.check(path('work/t.pvs')).diagnostics.map(({ message }) => message)
}

const SHAPES = {
  'libs/shapes/square.pvs': theory('square', 'IMPORTING side'),
  'libs/shapes/side.pvs': theory('side', 'count: nat = 4'),
}

describe("a library's theory", () => {
  it('may be named without its library once an import has brought it along', () => {
    expect(errorsOf('IMPORTING shapes@square, side', SHAPES)).toEqual([])
    expect(errorsOf('IMPORTING side', SHAPES)).toEqual([expect.stringContaining('Cannot find the theory side')])
  })

  it("does not stand in for the context's own theory that has an error", () => {
    const files = { ...SHAPES, 'work/side.pvs': theory('side', 'count: natt') }
    expect(errorsOf('IMPORTING shapes@square, side', files)).toEqual([expect.stringContaining('natt')])
  })
})

describe('a .pvslib file', () => {
  it('names further folders of libraries, which may name each other', () => {
    const files = {
      'libs/.pvslib': 'id: all\nsublibdirs: gone : solids # nested\n',
      'libs/solids/.pvslib': 'sublibdirs: ..:round',
      'libs/solids/round/balls/ball.pvs': theory('ball', ''),
    }
    expect(errorsOf('IMPORTING balls@ball', files)).toEqual([])
  })
})

describe('a library before a name', () => {
  const files = { ...SHAPES, 'work/side.pvs': theory('side', 'count: bool') }

  it("picks that library's theory among those of one name", () => {
    expect(errorsOf('IMPORTING side, shapes@side; n: nat = shapes@side.count + shapes@count', files)).toEqual([])
    expect(errorsOf('IMPORTING side, shapes@side; b: bool = shapes@side.count', files)).toHaveLength(1)
  })

  it('is refused where only another theory of that name is imported', () => {
    expect(errorsOf('IMPORTING side; b: bool = shapes@side.count', files)).toEqual([
      'Nothing called shapes@side is imported here',
    ])
  })

  it('has the path of its LIBRARY declaration, from the folder of that declaration', () => {
    const far = {
      'libs/kit/door.pvs': theory('door', 'parts: LIBRARY = "parts"'),
      'libs/kit/parts/hinge.pvs': theory('hinge', 'c: nat'),
      'work/parts/hinge.pvs': theory('hinge', 'c: bool'),
    }
    expect(errorsOf('IMPORTING kit@door, parts@hinge; n: nat = c', far)).toEqual([])
  })
})

describe('an error in a library', () => {
  it('is named once, with its file and line, however many imports lead to it', () => {
    const files = { ...SHAPES, 'libs/shapes/side.pvs': theory('side', 'count: natt') }
    expect(errorsOf('IMPORTING shapes@square\nIMPORTING shapes@side\nn: nat = count', files)).toEqual([
      expect.stringMatching(/libs.shapes.side\.pvs:3:8: natt is not declared/),
    ])
  })
})
