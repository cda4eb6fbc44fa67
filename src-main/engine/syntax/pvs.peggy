// The PVS language. The input is a string with one character for each token (see vocabulary.ts), and each literal below
// names a kind of token. Alternatives are told apart by their first tokens, so that no expression is read twice.

{{
import { charLiteral, numberLiteral, partIndex, stringLiteral } from './literals'
import { applyPrecedence, nameExpr } from './precedence'
import * as shapes from './shapes'
}}

{
  const { tokens, guard, collect } = options
  const { list } = tokens
  const here = () => tokens.span(range())
  const ident = () => {
    const { text, start, end } = list[offset()]
    return { id: text, span: { start, end } }
  }
  const keyword = () => list[offset()].text
  const maybe = (value) => value ?? undefined
  const suffix = (kind, wrap) => ({ suffix: kind, end: here().end, wrap })
}

// ---- Where parsing starts

StartExpression = Expr
StartType = Type
StartName = Name
StartDeclaration = @Declaration (";" / &{ return tokens.endsDeclaration(offset()) })
StartDeclarations = (declarations:StartDeclaration { collect(declarations, range().end) })*

// A whole datatype, or a theory up to its BEGIN.
StartUnit
  = name:Id formals:Formals ":" unit:(TheoryHead / Datatype) {
      return { name, formals, ...unit(name), span: here() }
    }

// ---- Theories and datatypes

TheoryHead = "THEORY" exporting:Exporting? "BEGIN" { return () => ({ kind: 'theory', exporting: maybe(exporting) }) }

Formals = formals:("[" @Formal|1.., ","| "]")? { return formals?.flat() ?? [] }

Formal
  = imports:("(" "IMPORTING" @Name|1.., ","| ")")? names:Idops ":" formal:FormalKind {
      const importing = (imports ?? []).map((theory) => ({ kind: 'importing', theory, span: theory.span }))
      return [...importing, ...names.map((name) => ({ ...formal, name, span: here() }))]
    }

FormalKind
  = nonempty:TypeKeyword from:Supertype? { return { kind: 'type', nonempty, ...from } }
  / "THEORY" theory:Name { return { kind: 'theory', theory } }
  / type:Type { return { kind: 'const', type } }

Exporting
  = "EXPORTING" names:("ALL" { return 'all' } / ExportedNames) but:("BUT" @ExportedNames)? using:("WITH" @Exported)? {
      return { names, but: but ?? [], with: using ?? [], span: here() }
    }

Exported = "ALL" { return 'all' } / "CLOSURE" { return 'closure' } / Name|1.., ","|

ExportedNames
  = (name:Dotted qualifier:(":" @(AsType / AsFormula / Type))? { return { ...name, qualifier: maybe(qualifier) } })|1.., ","|

AsType = "TYPE" { return 'type' }
AsFormula = "<formula>" { return 'formula' }

Datatype
  = co:("DATATYPE" { return false } / "CODATATYPE" { return true }) subtypes:("WITH" "SUBTYPES" @Idops)?
    "BEGIN" parts:DatatypePart+ "END" end:Idop {
      const all = (key) => parts.flatMap((part) => part[key] ?? [])
      return (name) => {
        shapes.checkEndName(name, end)
        const [importing, assuming, constructors] = ['importing', 'assuming', 'constructors'].map(all)
        return { kind: 'datatype', co, subtypes: subtypes ?? [], importing, assuming, constructors }
      }
    }

DatatypePart
  = "IMPORTING" importing:Name|1.., ","| ";"? { return { importing } }
  / "ASSUMING" Enter assuming:StartDeclaration* Leave "ENDASSUMING" { return { assuming: assuming.flat() } }
  / name:Idop accessors:("(" @Accessors|1.., ","| ")")? ":" recognizer:Idop subtype:(":" @Idop)? {
      return { constructors: { name, accessors: accessors?.flat() ?? [], recognizer, subtype: maybe(subtype), span: here() } }
    }

Accessors = names:Idops ":" type:Type { return names.map((name) => ({ name, type })) }

// ---- Declarations. Each rule gives a list.

Declaration
  = "IMPORTING" imports:(theory:Name alias:("AS" @Dotted)? { return { theory, alias: maybe(alias) } })|1.., ","| {
      return imports.map((item) => ({ kind: 'importing', ...item, span: here() }))
    }
  / enabled:("CONVERSION" { return !keyword().endsWith('-') }) exprs:Conversion|1.., ","| {
      return exprs.map((expr) => ({ kind: 'conversion', enabled, expr, span: here() }))
    }
  / enabled:("AUTO_REWRITE" { return !keyword().endsWith('-') }) names:RewriteName|1.., ","| {
      return [{ kind: 'auto-rewrite', enabled, names, span: here() }]
    }
  / judgements:Judgement { return judgements.map((judgement) => ({ ...judgement, formals: [], span: here() })) }
  / names:Dotted|1.., ","| formals:Formals params:Parameters* ":" body:DeclarationBody {
      return shapes.declarations(names, formals, params, body, here())
    }

Conversion
  = target:Expr type:(":" @Type)? { return type ? { kind: 'coerce', target, type, span: here() } : target }

RewriteName
  = name:Name marks:"!"|..2| qualifier:(":" @(AsFormula / Type))? {
      return { name, eagerness: marks.length, qualifier: maybe(qualifier), span: here() }
    }

DeclarationBody
  = keyword:("<formula>" { return keyword() }) body:Expr { return { kind: 'formula', keyword, body } }
  / "VAR" type:Type { return { kind: 'var', type } }
  / "TYPE" "=" "{" members:Idops "}" { return { kind: 'enumeration', members } }
  / nonempty:TypeKeyword rest:("=" definition:Type { return { definition } } / Supertype)?
    containing:("CONTAINING" @Expr)? {
      return { kind: 'type', nonempty, ...rest, containing: maybe(containing) }
    }
  / Judgement
  / "RECURSIVE" type:Type "=" body:Expr "MEASURE" measure:Expr order:("BY" @Expr)? {
      return { kind: 'const', form: 'recursive', type, body, measure, order: maybe(order) }
    }
  / form:DefinitionKeyword type:Type "=" body:Expr { return { kind: 'const', form, type, body } }
  / "THEORY" "=" theory:Name { return { kind: 'theory', theory } }
  / "LIBRARY" "="? path:String { return { kind: 'library', path: path.value } }
  / Datatype
  / type:Type body:("=" @Expr)? { return { kind: 'const', form: 'plain', type, body: maybe(body) } }

DefinitionKeyword = ("MACRO" / "INDUCTIVE" / "COINDUCTIVE" / "CORECURSIVE") { return keyword().toLowerCase() }
TypeKeyword = "TYPE" { return keyword() !== 'TYPE' }
Supertype = "FROM" from:Type { return { from } } / "<" ":" from:Type { return { from, structural: true } }

Judgement
  = recursive:"RECURSIVE"? "JUDGEMENT" claims:(@SubtypeClaim|1.., ","| "SUBTYPE_OF" / @Claim|1.., ","| "HAS_TYPE")
    type:Type {
      return claims.map((claim) => ({ kind: 'judgement', recursive: !!recursive, claim, type }))
    }

SubtypeClaim
  = subtype:Type &("," / "SUBTYPE_OF") { return { kind: 'subtype', subtype, bindings: [] } }
  / &"<name>" name:Name bindings:Parameters {
      const args = bindings.map(({ name }) => nameExpr(name))
      return { kind: 'subtype', subtype: { kind: 'type-name', name, args, span: here() }, bindings }
    }

Claim
  = !"<number>" name:Name params:Parameters* &("," / "HAS_TYPE") { return { kind: 'constant', name, params } }
  / expr:Expr { return shapes.expressionClaim(expr) }

// ---- Bound variables

Parameters = "(" @Bindings ")"

Bindings
  = items:(Binding / "(" inner:Binding|1.., ","| ")" { return shapes.shareTypes(inner) })|1.., ","| {
      return shapes.shareTypes(items)
    }

Binding
  = name:Variable type:(":" @Type)? predicate:("|" @Expr)? {
      return { name, type: maybe(type), predicate: maybe(predicate), span: here() }
    }

// Variables joined by commas are bound together; a group that follows without a comma is curried.
BinderGroup
  = items:(Parameters / name:Variable { return { name, bare: true, span: name.span } })|1.., ","| { return items.flat() }

SetGroup
  = items:(Parameters / name:Variable type:(":" @Type)? { return { name, type: maybe(type), span: here() } })|1.., ","| {
      return shapes.shareTypes(items)
    }

// ---- Types

Type = Enter type:ExtendedType? Leave &{ return type } { return type }

ExtendedType
  = "GHOST"? base:SimpleType extension:("WITH" !{ return tokens.startsUpdate(offset()) } @Type)? {
      return extension ? { kind: 'extended-type', base, extension, span: here() } : base
    }

SimpleType
  = &"<name>" name:Name args:("(" @Expr|1.., ","| ")")? { return { kind: 'type-name', name, args: maybe(args), span: here() } }
  / "(" predicate:Expr ")" { return { kind: 'predicate-type', predicate, span: here() } }
  / "{" bindings:SetGroup "|" predicate:Expr "}" { return { kind: 'subtype', bindings, predicate, span: here() } }
  / CompoundType

CompoundType
  = "[#" fields:Fields|.., ","| "#]" { return { kind: 'record-type', fields: fields.flat(), span: here() } }
  / ("FUNCTION" / "ARRAY") "[" domain:TypePart|1.., ","| Arrow range:Type "]" {
      return { kind: 'function-type', domain, range, keyword: keyword(), span: here() }
    }
  / "[" parts:TypePart|.., ","| summands:("+" @TypePart)* range:(Arrow @Type)? "]" {
      return shapes.bracketType(parts, summands, maybe(range), here())
    }

Arrow = "->" / "→"
Fields = names:Id|1.., ","| ":" type:Type { return names.map((name) => ({ name, type, span: here() })) }
TypePart = name:(@Variable ":")? type:Type { return { name: maybe(name), type, span: here() } }

// ---- Expressions

Expr = Enter expr:Chain? Leave &{ return expr } { return expr }
Exprs = Expr|.., ","|

Enter = &{ return guard.enter(offset()) }
Leave = &{ return guard.leave() }

// The first alternatives of Chain, Operand and Name are short cuts for the commonest cases.
Chain
  = "<name>" &("," / ")" / "]") { return nameExpr(ident()) }
  / first:Operand links:(!("," / ")") @Link)* { return applyPrecedence(first, links) }

Operand
  = "<name>" !("@" / "[" / "{" / ":->" / "." / "!") {
      const name = ident()
      return { expr: nameExpr(name), extent: name.span, prefixes: [] }
    }
  / prefixes:Prefix* operand:(expr:Primary { return { expr, extent: here(), prefixes } }) { return operand }

Prefix = ("<prefix>" / "<sign>" / "+") &{ return tokens.appliesPrefix(offset() - 1) } { return ident() }
Infix = ("<infix>" / "=" / "<sign>" / "+" / "<" / "→") { return ident() }

Link
  = infix:Infix operand:Operand { return { infix, operand } }
  / "(" args:Exprs ")" { return suffix('(', (fn, span) => ({ kind: 'apply', fn, args, form: 'prefix', span })) }
  / "`" label:Id { return suffix('`', (target, span) => ({ kind: 'field', target, label, span })) }
  / "`" index:Index { return suffix('`', (target, span) => ({ kind: 'project', target, index, span })) }
  / "::" type:Type { return suffix('::', (target, span) => ({ kind: 'coerce', target, type, span })) }
  / "WITH" "[" assignments:Assignment|1.., ","| "]" {
      return suffix('WITH', (target, span) => ({ kind: 'update', target, assignments, span }))
    }
  / "WHERE" bindings:LetBinding|1.., ","| {
      return suffix('WHERE', (body, span) => ({ kind: 'let', bindings, body, where: true, span }))
    }

Primary
  = &("<name>" "!") name:Id "!" bindings:BinderGroup ":" body:Expr {
      return { kind: 'named-binder', name, bindings, body, span: here() }
    }
  / "<number>" !"[" { return numberLiteral(ident()) }
  / !{ return tokens.startsConditional(offset()) } name:Name { return nameExpr(name) }
  / "(" items:Exprs ")" { return items.length === 1 ? { ...items[0], parens: true } : { kind: 'tuple', items, span: here() } }
  / binder:BinderKeyword groups:BinderGroup+ range:("->" @Type)? ":" body:Expr {
      return shapes.nestBinders(binder, groups, maybe(range), body, here())
    }
  / first:("IF" branch:Branch { return { ...branch, start: here().start } })
    more:("ELSIF" branch:Branch { return { ...branch, start: here().start } })* "ELSE" last:Expr "ENDIF" {
      return shapes.nestConditionals([first, ...more], last, here().end)
    }
  / "{" groups:SetGroup+ range:("->" @Type)? "|" body:Expr "}" {
      return shapes.nestBinders('set', groups, maybe(range), body, here())
    }
  / "LET" bindings:LetBinding|1.., ","| "IN" body:Expr { return { kind: 'let', bindings, body, where: false, span: here() } }
  / "(#" assignments:Assignment|.., ","| "#)" { return { kind: 'record', assignments, span: here() } }
  / "CASES" subject:Expr "OF" selections:Selection|1.., ","| otherwise:("ELSE" @Expr)? "ENDCASES" {
      return { kind: 'cases', subject, selections, otherwise: maybe(otherwise), span: here() }
    }
  / "COND" branches:CondBranch|1.., ","| otherwise:("," "ELSE" "->" @Expr)? "ENDCOND" {
      return { kind: 'cond', branches, otherwise: maybe(otherwise), span: here() }
    }
  / "(:" items:Exprs ":)" { return { kind: 'list', items, span: here() } }
  / "{:" items:Exprs ":}" { return { kind: 'set-list', items, span: here() } }
  / "[:" items:Exprs ":]" { return { kind: 'array', items, span: here() } }
  / open:("<open>" { return ident() }) args:Exprs close:("<close>" { return ident() }) {
      return shapes.bracketed(open, args, close, here())
    }
  / "`" id:(label:Id { return label.id } / index:Index { return `PROJ_${index}` }) actuals:Actuals? {
      return nameExpr({ id, actuals: maybe(actuals), span: here() })
    }
  / String
  / "<char>" { return charLiteral(ident()) }
  / Table

BinderKeyword = "FORALL" { return 'forall' } / "EXISTS" { return 'exists' } / "LAMBDA" { return 'lambda' }
Branch = test:Expr "THEN" then:Expr { return { test, then } }
CondBranch = test:Expr "->" value:Expr { return { test, value } }
String = "<string>" { return stringLiteral(ident()) }
Index = "<number>" { return partIndex(ident()) }

Selection
  = constructor:Dotted variables:Parameters? ":" body:Expr {
      return { constructor, variables: variables ?? [], body, span: here() }
    }

LetBinding
  = "(" targets:LetTarget|1.., ","| ")" "=" value:Expr { return { targets, params: [], value, span: here() } }
  / head:LetHead "=" value:Expr { return { ...head, value, span: here() } }

LetTarget = name:Variable type:(":" @Type)? { return { name, type: maybe(type), span: here() } }

LetHead
  = name:Variable params:Parameters* type:(":" @Type)? {
      return { targets: [{ name, type: maybe(type), span: here() }], params }
    }

Assignment
  = path:Selector+ maplet:(":=" { return false } / "|->" { return true }) value:Expr {
      return { path, value, maplet, span: here() }
    }

Selector
  = "(" args:Expr|1.., ","| ")" { return { kind: 'args', args, span: here() } }
  / quote:"`"? label:Id { return { kind: 'field', label: label.id, quoted: !!quote, span: here() } }
  / quote:"`"? number:("<number>" { return numberLiteral(ident()) }) { return shapes.numberSelector(number, !!quote, here()) }

Table
  = "TABLE" row:Expr? column:("," @Expr)? columns:("|[" @Cell|1.., "|"| "]" "|")? rows:(@("|" @Cell)+ "||")+ "ENDTABLE" {
      return { kind: 'table', rowSubject: maybe(row), columnSubject: maybe(column), columns: maybe(columns), rows, span: here() }
    }

Cell = "ELSE" { return 'else' } / cell:Expr? { return maybe(cell) }

// ---- Names

Name
  = "<name>" !("@" / "[" / "{" / ":->" / ".") { return ident() }
  / library:(@Id "@")? head:Idop actuals:Actuals? declActuals:Actuals? mappings:Mappings? target:(":->" @Target)?
    member:("." @Dotted @Actuals?)? {
      return {
        id: (member?.[0] ?? head).id,
        library: library?.id,
        theory: member ? head.id : undefined,
        actuals: maybe(actuals),
        declActuals: maybe(member?.[1] ?? declActuals),
        mappings: maybe(mappings),
        target: maybe(target),
        span: here(),
      }
    }

Target = Enter name:Name? Leave &{ return name } { return name }
Actuals = "[" actuals:Actual|.., ","| "]" { return actuals }

Actual
  = &("[" / "[#" / "FUNCTION" / "ARRAY" / "GHOST" / "<name>" "WITH" "[#") @Type
  / Expr

Mappings = "{" "{" @Mapping|1.., ","| "}" "}"

Mapping
  = name:Dotted declFormals:Formals params:Parameters* qualifier:(":" @(AsType / "THEORY" { return 'theory' } / Type))?
    operator:((":=" / "::=" / "=") { return keyword() }) value:Actual {
      return { name, declFormals, params, qualifier: maybe(qualifier), operator, value, span: here() }
    }

Dotted
  = @Idop !"."
  / parts:Idop|1.., "."| { return { id: parts.map(({ id }) => id).join('.'), span: here() } }
Idops = Idop|1.., ","|
Idop = Variable / "<number>" { return ident() }
Variable = ("<name>" / "<constant>" / "<infix>" / "<sign>" / "<prefix>" / "=" / "+" / "<" / "→" / "IF") { return ident() }
Id = "<name>" { return ident() }
