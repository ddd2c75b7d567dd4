package relax

import (
	"os"
	"strconv"
	"strings"

	"github.com/bulkplan/bulkplan/engine/internal/knapsack"
)

var Tune = [60]float64{0: 2.5, 1: 0.1, 2: 0.05, 3: 2, 4: 7, 5: 0.4, 6: 12, 7: 0.3, 8: 1.5, 9: 0.8, 10: 4, 11: 0.1, 12: 8, 13: 0.1, 14: 0.01, 15: 0.01, 16: 14, 17: 0.1, 18: 0.003, 19: 3, 20: 0.3, 21: 0.1, 22: 0.5, 23: 4, 24: 8000, 25: 6, 26: 60, 27: 0.5, 28: 0.03, 29: 1, 30: 75, 31: 1.5, 32: 0.7, 33: 0.5, 34: 2, 35: 1, 36: 1.35, 37: 0.5, 38: 0.1, 42: 1, 43: 2, 44: 0.1, 45: 600, 46: 1, 47: 0.03, 48: 15, 49: 1}

func init() {
	for _, kv := range strings.Fields(os.Getenv("TUNE")) {
		k, v, _ := strings.Cut(kv, "=")
		i, _ := strconv.Atoi(k)
		Tune[i], _ = strconv.ParseFloat(v, 64)
	}
	knapsack.MaxStates = int(Tune[45])
	knapsack.MaxTableStates = int(Tune[30])
}
