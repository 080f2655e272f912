package dev.holdoff.report.plot;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
    @Test
    void tenMillionPointsThinToASmallFigureThatKeepsALonePeak() {
        Thinner series = new Thinner(1e7);
        for (int k = 0; k <= 10_000_000; k++) {
            series.add(k, k == 7_654_321 ? 99 : k % 7);
        }

        assertThat(series.curve().points()).contains(new Curve.Point(7_654_321, 99));
        assertThat(svg(new Plot("x", "y").line("", Colours.INK, series.curve())))
                .hasSizeLessThan(30_000);
    }

    @Test
    void aLabelStaysText() throws Exception {
        String label = "</text><script>alert(1)</script> & \"x\"";
        String svg = svg(new Plot("x", "y\0").line(label, Colours.INK, Curve.level(0, 1, 1)));

        var document = javax.xml.parsers.DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new ByteArrayInputStream(svg.getBytes(UTF_8)));
        assertThat(document.getElementsByTagName("script").getLength()).isZero();
        assertThat(document.getDocumentElement().getTextContent()).contains(label);
    }

    @ParameterizedTest
    @CsvSource({"0, 0", "1e-300, 1e300", "-1e150, 1e150", "5, 5", "0, 17", "12.7, 12.8"})
    void anyRangeGetsTicksAndFiniteCoordinates(double low, double high) {
        Curve curve = new Curve(List.of(new Curve.Point(0, low), new Curve.Point(1, high)));
        for (boolean log : new boolean[] {false, true}) {
            Plot plot = new Plot("x", "y").line("", Colours.INK, curve);
            assertThat(svg(log ? plot.logUp() : plot)).doesNotContain("NaN", "Infinity");
            assertThat(Scale.covering(DoubleStream.of(low, high), log, true).marks())
                    .hasSizeBetween(2, 10);
        }
    }

    private static String svg(Plot plot) {
        return plot.figure("name", "title", "caption").get(0).svg();
    }
}
