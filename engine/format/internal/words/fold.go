package words

import (
	"strings"
	"unicode"
)

// accented lists, for each combining accent, the letters that carry it, each
// followed by its bare form. It covers Europe's languages; the whole of Unicode
// normalisation would add 57 kB to the page's download.
var accented = map[rune]string{
	'\u0300': "àaèeìiòoùu",
	'\u0301': "áaéeíióoúuýyćcĺlńnŕrśsźz",
	'\u0302': "âaêeîiôoûuĉcĝgĥhĵjŝsŵwŷy",
	'\u0303': "ãañnõoĩiũu",
	'\u0304': "āaēeīiōoūu",
	'\u0306': "ăaĕeğgĭiŏoŭuйи",
	'\u0307': "ċcėeġgżz",
	'\u0308': "äaëeïiöoüuÿyёе",
	'\u030A': "åaůu",
	'\u030B': "őoűu",
	'\u030C': "čcďděeľlňnřršsťtžz",
	'\u0326': "șsțt",
	'\u0327': "çcģgķkļlņnŗrşsţt",
	'\u0328': "ąaęeįiųu",
}

// apart holds the bare letter and the accent of each accented letter.
var apart = func() map[rune][2]rune {
	parts := map[rune][2]rune{}
	for accent, letters := range accented {
		for pairs := []rune(letters); len(pairs) > 0; pairs = pairs[2:] {
			parts[pairs[0]] = [2]rune{pairs[1], accent}
		}
	}
	return parts
}()

// Narrow returns the ASCII character that a wide one of East Asian text stands
// for, and any other character as it is.
func Narrow(r rune) rune {
	if r >= '！' && r <= '～' {
		return r - '！' + '!'
	}
	return r
}

// Fold returns a name without what people do not mean as a difference: letter
// case, the kind and number of spaces, and how accents and wide letters are stored.
func Fold(name string) string {
	var folded strings.Builder
	folded.Grow(len(name))
	for word := range strings.FieldsSeq(name) {
		if folded.Len() > 0 {
			folded.WriteByte(' ')
		}
		for _, r := range word {
			if r = unicode.ToLower(Narrow(r)); r > unicode.MaxASCII && apart[r] != [2]rune{} {
				folded.WriteRune(apart[r][0])
				r = apart[r][1]
			}
			folded.WriteRune(r)
		}
	}
	return folded.String()
}

// Skeleton is [Fold] without accents, spaces and punctuation, except between
// digits. Names with the same skeleton are probably meant as one.
func Skeleton(name string) string {
	var skeleton strings.Builder
	afterDigit, parted := false, false
	for _, r := range Fold(name) {
		if accented[r] != "" || unicode.IsPunct(r) || r == ' ' {
			parted = true
			continue
		}
		if parted && afterDigit && unicode.IsDigit(r) {
			skeleton.WriteByte('-')
		}
		skeleton.WriteRune(r)
		afterDigit, parted = unicode.IsDigit(r), false
	}
	return skeleton.String()
}
