package figure

import (
	"math"
	"math/big"
	"strings"
	"testing"
	"time"
)

func rat(text string) *big.Rat {
	value, _ := new(big.Rat).SetString(text)
	return value
}

func TestFigures(t *testing.T) {
	for _, c := range []struct{ got, want string }{
		{Decimal(rat("27/11")), "2.4545"},
		{Decimal(rat("-1234567.891")), "−1,234,567.89"},
		{Decimal(rat("3261.1")), "3,261.1"},
		{Decimal(rat("1/30000")), "0.000033333"},
		{Decimal(rat("1e-30")), "1e−30"},
		{Decimal(rat("123456789012345678")), "123,456,789,012,345,678"},
		{Exact(rat("2416.8593136841597907")), "2,416.8593136841597907"},
		{Exact(rat("-27/11")), "−27/11"},
		{Fraction(rat("20/9")), "20/9 ≈ 2.2222"},
		{Fraction(rat("5/2")), "5/2 = 2.5"},
		{Signed(rat("0.5")), "+0.5"},
		{Bound(2.0/3, false), "0.66666"},
		{Bound(1.0/3, true), "0.33334"},
		{Bound(-1.0/3, false), "−0.33334"},
		{Bound(1200, false), "1,200"},
		{Bound(0, false), "0"},
		{Short(999.7), "1k"},
		{Short(12345), "12.3k"},
		{ShortBound(999.7), "999"},
		{Percent(1, 3), "33.3%"},
		{Percent(1, 1e6), "under 0.01%"},
		{Percent(1, 0), ""},
		{Duration(125 * time.Second), "2 min 5 s"},
		{Count(1200, "plan"), "1,200 plans"},
		{List(4, 2, func(k int) string { return "abcd"[k : k+1] }), "a, b and 2 more"},
		{Sentence("it failed"), "It failed."},
	} {
		if c.got != c.want {
			t.Errorf("got %q, want %q", c.got, c.want)
		}
	}
}

func TestShownBoundsStayTrue(t *testing.T) {
	plain := strings.NewReplacer(",", "", "−", "-")
	for value := 1e-40 * math.Pi; math.Abs(value) < 1e300; value *= -7.3 {
		exact := new(big.Rat).SetFloat64(value)
		if low, high := rat(plain.Replace(Bound(value, false))), rat(plain.Replace(Bound(value, true))); low.Cmp(exact) > 0 || high.Cmp(exact) < 0 {
			t.Errorf("%g is shown between %s and %s", value, Bound(value, false), Bound(value, true))
		}
	}
}
