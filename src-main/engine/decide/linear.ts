import { gcd, Rational } from '../logic/rational'

/** A constant plus multiples of variables, which are numbered and stand in ascending order. No coefficient is zero. */
export class Linear {
  static readonly ZERO = Linear.constant(Rational.ZERO)
  static readonly ONE = Linear.constant(Rational.ONE)
  private cachedDirection: string | undefined = undefined
  private cachedKey: string | undefined = undefined

  private constructor(
    readonly variables: readonly number[],
    readonly coefficients: readonly Rational[],
    readonly constant: Rational,
  ) {}

  static constant(value: Rational): Linear {
    return new Linear([], [], value)
  }

  static variable(variable: number): Linear {
    return new Linear([variable], [Rational.ONE], Rational.ZERO)
  }

  get isConstant(): boolean {
    return this.variables.length === 0
  }

  /** The variable, where the form is nothing else. */
  get loneVariable(): number | undefined {
    const isLone = this.variables.length === 1 && this.coefficients[0].isOne && this.constant.isZero
    return isLone ? this.variables[0] : undefined
  }

  /** The same for two forms just when they differ by a constant. */
  get direction(): string {
    if (this.cachedDirection !== undefined) return this.cachedDirection
    let text = ''
    for (let i = 0; i < this.variables.length; i++)
      text += this.coefficients[i].isOne ? `${this.variables[i]} ` : `${this.coefficients[i]}*${this.variables[i]} `
    return (this.cachedDirection = text)
  }

  /** The same for two forms just when they are equal. */
  get key(): string {
    return (this.cachedKey ??= `${this.direction}+${this.constant}`)
  }

  coefficientOf(variable: number): Rational | undefined {
    const index = this.variables.indexOf(variable)
    return index < 0 ? undefined : this.coefficients[index]
  }

  /** `this + factor * other` */
  plus(other: Linear, factor = Rational.ONE): Linear {
    if (factor.isZero) return this
    const variables: number[] = []
    const coefficients: Rational[] = []
    const unscaled = factor.isOne
    let i = 0
    for (let j = 0; j < other.variables.length; j++) {
      const variable = other.variables[j]
      for (; i < this.variables.length && this.variables[i] < variable; i++) {
        variables.push(this.variables[i])
        coefficients.push(this.coefficients[i])
      }
      let sum = unscaled ? other.coefficients[j] : other.coefficients[j].times(factor)
      if (i < this.variables.length && this.variables[i] === variable) sum = sum.plus(this.coefficients[i++])
      if (sum.isZero) continue
      variables.push(variable)
      coefficients.push(sum)
    }
    for (; i < this.variables.length; i++) {
      variables.push(this.variables[i])
      coefficients.push(this.coefficients[i])
    }
    const constant = other.constant.isZero ? this.constant : this.constant.plus(other.constant.times(factor))
    return new Linear(variables, coefficients, constant)
  }

  minus(other: Linear): Linear {
    return this.plus(other, Rational.MINUS_ONE)
  }

  scale(factor: Rational): Linear {
    if (factor.isOne) return this
    if (factor.isZero) return Linear.ZERO
    const coefficients = this.coefficients.map((coefficient) => coefficient.times(factor))
    return new Linear(this.variables, coefficients, this.constant.times(factor))
  }

  negate(): Linear {
    return this.scale(Rational.MINUS_ONE)
  }

  withConstant(constant: Rational): Linear {
    return new Linear(this.variables, this.coefficients, constant)
  }

  /** The form itself where it lacks the variable. */
  substitute(variable: number, value: Linear): Linear {
    const index = this.variables.indexOf(variable)
    return index < 0 ? this : this.without(index).plus(value, this.coefficients[index])
  }

  /** What one of its variables equals where the form is zero. */
  solveFor(variable: number): Linear {
    const index = this.variables.indexOf(variable)
    return this.without(index).scale(Rational.MINUS_ONE.over(this.coefficients[index]))
  }

  /** The positive multiple whose coefficients are integers without a common divisor. */
  primitive(): Linear {
    if (this.isConstant) return this
    let [divisor, multiple] = [0n, 1n]
    for (const { numerator, denominator } of this.coefficients) {
      if (divisor !== 1n) divisor = gcd(divisor, numerator)
      if (denominator !== 1n) multiple *= denominator / gcd(multiple, denominator)
    }
    return divisor === 1n && multiple === 1n ? this : this.scale(Rational.of(multiple, divisor))
  }

  /** The primitive form or its negation: the same for all nonzero multiples of a form with variables. */
  oriented(): Linear {
    return this.coefficients[0].sign > 0 ? this.primitive() : this.primitive().negate()
  }

  private without(index: number): Linear {
    return new Linear(this.variables.toSpliced(index, 1), this.coefficients.toSpliced(index, 1), this.constant)
  }
}
