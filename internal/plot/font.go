package plot

import (
	"sync"

	"codeberg.org/go-fonts/liberation/liberationsansregular"
	"golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/font/sfnt"
)

// sans has the widths of Helvetica and Arial, so one layout serves the PNG, which
// draws it, and the SVG and PDF, which name those.
var sans = sync.OnceValue(func() *sfnt.Font {
	parsed, _ := opentype.Parse(liberationsansregular.TTF) // the data are fixed, and tested
	return parsed
})

// face returns the font at a size in pixels.
func face(size float64) font.Face {
	f, _ := opentype.NewFace(sans(), &opentype.FaceOptions{Size: size, DPI: 72}) // never fails
	return f
}

func textWidth(text string, size float64) float64 {
	const fixedUnit = 64
	return float64(font.MeasureString(face(size), text)) / fixedUnit
}
