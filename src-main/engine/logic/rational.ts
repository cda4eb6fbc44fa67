const MAX_SAFE = BigInt(Number.MAX_SAFE_INTEGER)
const magnitude = (a: bigint): bigint => (a < 0n ? -a : a)

function smallGcd(a: number, b: number): number {
  while (b !== 0) {
    const rest = a % b
    a = b
    b = rest
  }
  return a
}

const divided = (a: bigint, divisor: bigint): bigint => (divisor === 1n ? a : a / divisor)

/**
 * Euclid's algorithm with Lehmer's shortcut: many steps are worked out on the leading digits, in floating point, and
 * applied to the long numbers at once. Such steps keep the common divisors whatever their quotients are, so rounding
 * can cost time but never change the result.
 */
export function gcd(first: bigint, second: bigint): bigint {
  if (first === 1n || second === 1n) return 1n
  let a = magnitude(first)
  let b = magnitude(second)
  if (a < b) [a, b] = [b, a]
  // Halving intervals gives many denominators that are powers of two. `n & -n` is the greatest such divisor of `n`.
  if (b > MAX_SAFE && ((a & -a) === a || (b & -b) === b)) return (a | b) & -(a | b)
  let dropped = b > MAX_SAFE && Number(a) === Infinity ? a.toString(16).length * 4 : 0
  while (b > MAX_SAFE) {
    while (dropped > 0 && Number(a >> BigInt(dropped)) < 2 ** 100) dropped = Math.max(0, dropped - 800)
    let [x, y] = [Number(a >> BigInt(dropped)), Number(b >> BigInt(dropped))]
    const scale = 2 ** (Math.ceil(Math.log2(x)) - 52)
    ;[x, y] = [Math.floor(x / scale), Math.floor(y / scale)]
    let [p, q, r, s] = [1, 0, 0, 1]
    while (y > 2 ** 27) {
      const times = Math.floor(x / y)
      ;[x, y, p, q, r, s] = [y, x - times * y, r, s, p - times * r, q - times * s]
    }
    if (q === 0) [a, b] = [b, a % b]
    else [a, b] = [magnitude(BigInt(p) * a + BigInt(q) * b), magnitude(BigInt(r) * a + BigInt(s) * b)]
    if (a < b) [a, b] = [b, a]
  }
  if (b <= 1n) return b === 0n ? a : 1n
  return BigInt(smallGcd(Number(b), Number(a % b)))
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
    // Only a divisor of both denominators can cancel, which keeps the numbers given to `gcd` short.
    const common = gcd(this.denominator, other.denominator)
    const mine = divided(this.denominator, common)
    const top = this.numerator * divided(other.denominator, common) + other.numerator * mine
    const divisor = gcd(top, common)
    return new Rational(divided(top, divisor), mine * divided(other.denominator, divisor))
  }

  minus(other: Rational): Rational {
    return this.plus(other.negate())
  }

  times(other: Rational): Rational {
    if (this.isInteger && other.isInteger) return new Rational(this.numerator * other.numerator, 1n)
    const left = gcd(this.numerator, other.denominator)
    const right = gcd(other.numerator, this.denominator)
    const top = divided(this.numerator, left) * divided(other.numerator, right)
    return new Rational(top, divided(this.denominator, right) * divided(other.denominator, left))
  }

  /** Throws on a zero divisor. */
  over(other: Rational): Rational {
    if (other.isZero) throw new RangeError('Division by zero')
    return this.times(new Rational(other.denominator * BigInt(other.sign), magnitude(other.numerator)))
  }

  /** The exponent is not negative. */
  power(exponent: bigint): Rational {
    return new Rational(this.numerator ** exponent, this.denominator ** exponent)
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
