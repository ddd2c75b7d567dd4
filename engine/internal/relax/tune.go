package relax

import (
	"os"
	"strconv"
	"strings"
)

var Tune = [40]float64{0: 1, 1: 0.1, 2: 0.03, 3: 2, 4: 15, 5: 0.4, 6: 4, 7: 0.15, 8: 1.5, 9: 0.8, 10: 4, 11: 0.3}

func init() {
	for _, kv := range strings.Fields(os.Getenv("TUNE")) {
		k, v, _ := strings.Cut(kv, "=")
		i, _ := strconv.Atoi(k)
		Tune[i], _ = strconv.ParseFloat(v, 64)
	}
}
