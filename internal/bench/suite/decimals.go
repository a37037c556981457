package suite

import "github.com/numtower/numtower/internal/bench/workload"

// A DecimalLoop sets *z to the result of an operation on xs[i] and ys[i], for each i in turn. Every library writes
// this loop out, since an indirect call would take as long as the arithmetic.
type DecimalLoop[T any] func(z *T, xs, ys []T) error

// onDecimals runs a loop over both columns of decimals.
func onDecimals[T any](parse func(string) (T, error), text func(T) string, loop DecimalLoop[T]) Prepare {
	return func(in Input) (Runner, error) {
		xs, err := parseColumn(in.Texts[0], parse)
		if err != nil {
			return Runner{}, err
		}
		ys, err := parseColumn(in.Texts[1], parse)
		if err != nil {
			return Runner{}, err
		}
		z := Must(parse("0"))
		if err := loop(&z, xs, ys); err != nil {
			return Runner{}, err
		}
		return Runner{
			Run: func(from, to int) {
				for from < to {
					start := from & in.Mask()
					end := min(in.Count, start+to-from)
					check(loop(&z, xs[start:end], ys[start:end]))
					from += end - start
				}
			},
			Result: func() string { return workload.Fraction(text(z)) },
		}, nil
	}
}

// parsingDecimals times parse.
func parsingDecimals[T any](parse func(string) (T, error), text func(T) string) Prepare {
	return func(in Input) (Runner, error) {
		texts, mask := in.Texts[0], in.Mask()
		_, err := parseColumn(texts, parse)
		var z T
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					z, _ = parse(texts[i&mask])
				}
			},
			Result: func() string { return workload.Fraction(text(z)) },
		}, err
	}
}

// formattingDecimals times text.
func formattingDecimals[T any](parse func(string) (T, error), text func(T) string) Prepare {
	return func(in Input) (Runner, error) {
		xs, err := parseColumn(in.Texts[0], parse)
		mask, z := in.Mask(), ""
		return Runner{
			Run: func(from, to int) {
				for i := from; i < to; i++ {
					z = text(xs[i&mask])
				}
			},
			Result: func() string { return workload.Fraction(z) },
		}, err
	}
}

// AddDecimals offers the four decimal operations.
func AddDecimals[T any](l Library, parse func(string) (T, error), text func(T) string, add, mul DecimalLoop[T]) {
	l.Ops["decimal-add"] = onDecimals(parse, text, add)
	l.Ops["decimal-mul"] = onDecimals(parse, text, mul)
	l.Ops["decimal-parse"] = parsingDecimals(parse, text)
	l.Ops["decimal-format"] = formattingDecimals(parse, text)
}

func parseColumn[T any](texts []string, parse func(string) (T, error)) (xs []T, err error) {
	xs = make([]T, len(texts))
	for i, text := range texts {
		if xs[i], err = parse(text); err != nil {
			return nil, err
		}
	}
	return xs, nil
}
