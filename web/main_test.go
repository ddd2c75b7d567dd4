//go:build !js

package web_test

import (
	"testing"

	"github.com/bulkplan/bulkplan/web/internal/browsertest"
)

func TestMain(m *testing.M) { browsertest.Main(m) }
