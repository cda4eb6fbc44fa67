export function gcd(a: bigint, b: bigint): bigint {
  while (b !== 0n) [a, b] = [b, a % b]
  return a < 0n ? -a : a
}

/** An exact fraction in lowest terms, with a positive denominator. */
export class Rational {
  static readonly ZERO = new Rational(0n, 1n)
  static readonly ONE = new Rational(1n, 1n)
  static readonly MINUS_ONE = new Rational(-1n, 1n)

  private constructor(
    readonly numerator: bigint,
    readonly denominator: bigint,
  ) {}

  static of(numerator: bigint | number, denominator = 1n): Rational {
    const top = BigInt(numerator)
    if (denominator === 1n) return new Rational(top, 1n)
    if (denominator === 0n) throw new RangeError('Division by zero')
    const divisor = denominator < 0n ? -gcd(top, denominator) : gcd(top, denominator)
    return new Rational(top / divisor, denominator / divisor)
  }

  get isInteger(): boolean {
    return this.denominator === 1n
  }

  get isZero(): boolean {
    return this.numerator === 0n
  }

  get isOne(): boolean {
    return this.numerator === 1n && this.denominator === 1n
  }

  get sign(): -1 | 0 | 1 {
    return this.numerator < 0n ? -1 : this.numerator > 0n ? 1 : 0
  }

  plus(other: Rational): Rational {
    if (this.denominator === other.denominator) return Rational.of(this.numerator + other.numerator, this.denominator)
    const top = this.numerator * other.denominator + other.numerator * this.denominator
    return Rational.of(top, this.denominator * other.denominator)
  }

  minus(other: Rational): Rational {
    return this.plus(other.negate())
  }

  times(other: Rational): Rational {
    return Rational.of(this.numerator * other.numerator, this.denominator * other.denominator)
  }

  /** Throws on a zero divisor. */
  over(other: Rational): Rational {
    return Rational.of(this.numerator * other.denominator, this.denominator * other.numerator)
  }

  negate(): Rational {
    return new Rational(-this.numerator, this.denominator)
  }

  abs(): Rational {
    return this.numerator < 0n ? this.negate() : this
  }

  floor(): Rational {
    const quotient = this.numerator / this.denominator
    return Rational.of(this.numerator < 0n && !this.isInteger ? quotient - 1n : quotient)
  }

  ceiling(): Rational {
    return this.negate().floor().negate()
  }

  compare(other: Rational): -1 | 0 | 1 {
    const left = this.numerator * other.denominator
    const right = other.numerator * this.denominator
    return left < right ? -1 : left > right ? 1 : 0
  }

  equals(other: Rational): boolean {
    return this.numerator === other.numerator && this.denominator === other.denominator
  }

  toString(): string {
    return this.isInteger ? `${this.numerator}` : `${this.numerator}/${this.denominator}`
  }
}
