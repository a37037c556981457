package big

import (
	enginefloat "github.com/numtower/numtower/internal/float"
	engine "github.com/numtower/numtower/internal/nat"
	"github.com/numtower/numtower/internal/word"
)

// engineMul and engineQuo need engineWide. Elsewhere a Float has only the hooks on its mantissa.

func (z *Float) engineMul(x, y *Float) {
	mant := z.mant
	if min(len(x.mant), len(y.mant)) > 1 && (alias(mant, x.mant) || alias(mant, y.mant)) {
		mant = nil
	}
	mant = mant.make(len(x.mant) + len(y.mant))
	f := enginefloat.Float{Prec: z.prec, Mode: enginefloat.Mode(z.mode), Mant: engineView(mant)}
	a := enginefloat.Float{Neg: z.neg, Mant: engineView(x.mant), Exp: x.exp}
	b := enginefloat.Float{Mant: engineView(y.mant), Exp: y.exp}
	f.Mul(&a, &b)
	z.engineTake(&f, mant)
}

func (z *Float) engineQuo(x, y *Float) {
	mant := z.mant.make(max(int(z.prec/_W)+1, len(x.mant)-len(y.mant)) + 1)
	var s word.Scratch
	f := enginefloat.Float{Prec: z.prec, Mode: enginefloat.Mode(z.mode), Mant: engineView(mant)}
	a := enginefloat.Float{Neg: z.neg, Mant: engineView(x.mant), Exp: x.exp}
	b := enginefloat.Float{Mant: engineView(y.mant), Exp: y.exp}
	f.Quo(&s, &a, &b)
	z.engineTake(&f, mant)
	s.Free()
}

// engineTake gives z the magnitude and accuracy of f, whose mantissa starts where mant does.
func (z *Float) engineTake(f *enginefloat.Float, mant nat) {
	z.acc, z.mant, z.exp = Accuracy(f.Acc), mant[:len(f.Mant)], f.Exp
	z.form = [...]form{enginefloat.Zero: zero, enginefloat.Finite: finite, enginefloat.Inf: inf}[f.Form]
}

// engineFormats leaves to math/big the precisions at which its counts of bits or digits wrap around.
func (x *Float) engineFormats(format byte, prec int) bool {
	return x.form == finite && len(x.mant) >= engineFrom.floatFormat && enginefloat.IsDecimalFormat(format) &&
		x.prec < MaxPrec-_W && prec < 1<<30
}

func (x *Float) engineAppend(buf []byte, format byte, prec int) []byte {
	var s word.Scratch
	mant := engineWords(&s, x.mant)
	if !engineWide && len(x.mant)%2 == 1 {
		engine.Lsh(mant, mant, 32)
	}
	f := enginefloat.Float{Prec: x.prec, Form: enginefloat.Finite, Neg: x.neg, Mant: mant, Exp: x.exp}
	buf = f.Append(&s, buf, format, prec)
	s.Free()
	return buf
}
