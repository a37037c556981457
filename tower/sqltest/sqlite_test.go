package sqltest

import (
	"database/sql"
	"errors"
	"fmt"
	"strings"
	"testing"

	_ "modernc.org/sqlite"

	"github.com/numtower/numtower/tower/exact"
	"github.com/numtower/numtower/tower/money"
)

// table returns a database whose table t has one column, v, of that type, and a row for each value.
func table(t *testing.T, columnType string, values ...any) *sql.DB {
	t.Helper()
	db, err := sql.Open("sqlite", ":memory:")
	check(t, err)
	t.Cleanup(func() { check(t, db.Close()) })
	db.SetMaxOpenConns(1) // each connection would have its own database
	_, err = db.Exec("CREATE TABLE t (v " + columnType + ")")
	check(t, err)
	for _, v := range values {
		_, err = db.Exec("INSERT INTO t VALUES (?)", v)
		check(t, err)
	}
	return db
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// roundTrip stores x in a column of that type, and returns the text of what it scans back.
func roundTrip[T any](t *testing.T, columnType string, x T) string {
	t.Helper()
	var back T
	check(t, table(t, columnType, x).QueryRow("SELECT v FROM t").Scan(&back))
	return fmt.Sprint(back)
}

func want(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

func TestTextColumnsKeepEveryDigit(t *testing.T) {
	for _, columnType := range []string{"TEXT", "VARCHAR(40)", "BLOB", ""} {
		for _, text := range []string{"100.00", "-0.10", "0", "12345678901234567890.123456789", strings.Repeat("9", 5000) + ".50"} {
			want(t, roundTrip(t, columnType, exact.MustParseDecimal(text)), text)
		}
		want(t, roundTrip(t, columnType, exact.MustParseReal("-22/7")), "-22/7")
		want(t, roundTrip(t, columnType, money.MustParse("12.30 USD")), "12.30 USD")
	}
}

func TestNumericColumnsLoseDigitsAndScale(t *testing.T) {
	for _, columnType := range []string{"DECIMAL(30,2)", "NUMERIC", "REAL"} {
		want(t, roundTrip(t, columnType, exact.MustParseDecimal("100.00")), "100")
		want(t, roundTrip(t, columnType, exact.MustParseDecimal("19.90")), "19.9")
		want(t, roundTrip(t, columnType, exact.MustParseDecimal("12345678901234567890.12")), "12345678901234567000")
	}
	want(t, roundTrip(t, "INTEGER", exact.MustParseDecimal("-9223372036854775807")), "-9223372036854775807")
}

func TestNullable(t *testing.T) {
	x := exact.MustParseDecimal("1.50")
	want(t, roundTrip(t, "TEXT", &x), "1.50")
	want(t, roundTrip[*exact.Decimal](t, "TEXT", nil), "<nil>")
	want(t, roundTrip(t, "TEXT", sql.Null[exact.Decimal]{V: x, Valid: true}), "{1.50 true}")
	want(t, roundTrip(t, "TEXT", sql.Null[exact.Decimal]{}), "{0 false}")
	want(t, roundTrip(t, "TEXT", sql.Null[money.Money]{}), "{0 false}")
	err := table(t, "TEXT", nil).QueryRow("SELECT v FROM t").Scan(&x)
	if !errors.Is(err, exact.ErrDomain) || !strings.Contains(err.Error(), "NULL") {
		t.Errorf("NULL gives %v", err)
	}
}

func TestStoredText(t *testing.T) {
	var m money.Money
	check(t, table(t, "TEXT", "19.99 BGN").QueryRow("SELECT v FROM t").Scan(&m))
	want(t, m.String(), "19.99 BGN")
	if err := table(t, "TEXT", "1e999999999").QueryRow("SELECT v FROM t").Scan(new(exact.Decimal)); !errors.Is(err, exact.ErrTooLarge) {
		t.Errorf("a huge exponent gives %v", err)
	}
}

func TestSortKeysOrderABlobColumn(t *testing.T) {
	var keys []any
	for text := range strings.FieldsSeq("10 1/3 -2 0.3333333333333333333333 9.5 0 -10") {
		keys = append(keys, exact.MustParseReal(text).AppendKey(nil))
	}
	rows, err := table(t, "BLOB", keys...).Query("SELECT v FROM t ORDER BY v")
	check(t, err)
	var sorted []exact.Real
	for rows.Next() {
		var key []byte
		check(t, rows.Scan(&key))
		x, _, err := exact.CutRealKey(key)
		check(t, err)
		sorted = append(sorted, x)
	}
	check(t, rows.Err())
	want(t, fmt.Sprint(sorted), "[-10 -2 0 3333333333333333333333/10000000000000000000000 1/3 19/2 10]")
}

// This is why Decimal itself has no Decompose method.
func TestSQLiteRefusesAnArgumentWithDecompose(t *testing.T) {
	_, err := table(t, "TEXT").Exec("INSERT INTO t VALUES (?)", exact.Decomposer{Decimal: exact.MustParseDecimal("1.50")})
	if err == nil || !strings.Contains(err.Error(), "exact.Decomposer") {
		t.Errorf("got %v, want an error about the argument's type", err)
	}
}

func TestMoneyInTwoColumns(t *testing.T) {
	var amount exact.Decimal
	var code string
	check(t, table(t, "TEXT", "19.90").QueryRow("SELECT v, 'BGN' FROM t").Scan(&amount, &code))
	want(t, money.MustNew(amount, code).String(), "19.90 BGN")
	var m money.Money
	check(t, table(t, "TEXT", "19.90").QueryRow("SELECT v || ' ' || 'DEM' FROM t").Scan(&m))
	want(t, m.String(), "19.90 DEM")
}
