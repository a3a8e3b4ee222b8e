package io.locospeed.files;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.locospeed.files.text.InputException;
import io.locospeed.files.text.Inputs;
import io.locospeed.files.text.Notice;
import io.locospeed.files.text.Source;
import io.locospeed.route.Curve;
import io.locospeed.route.Journey;
import io.locospeed.route.Route;
import io.locospeed.route.Section;
import io.locospeed.route.Stop;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RouteTableTest {
  @TempDir Path folder;
  private final Inputs inputs = new Inputs();

  private Journey read(String text, Charset charset) throws IOException {
    return RouteFiles.read(
        Source.file(Files.writeString(folder.resolve("p.csv"), text, charset).toString()), inputs);
  }

  private static void assertIsTheLine(Route route) {
    assertThat(route.startM()).isEqualTo(70_450);
    assertThat(route.endM()).isEqualTo(73_000);
    assertThat(route.limits())
        .extracting(s -> Math.rint(s.value() * 3.6))
        .containsExactly(60.0, 60.0);
    assertThat(route.gradients()).extracting(Section::fromM).containsExactly(70_450.0, 71_200.0);
    assertThat(route.gradients())
        .extracting(s -> Math.rint(s.value() * 1e4))
        .containsExactly(25.0, -120.0);
    assertThat(route.curves()).containsExactly(new Curve(71_200, 73_000, 1.0 / 1500, 1.0 / 1500));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "position_m,gradient_permil,speed_limit_kmh,radius_m\n70450,2.5,60,\n71200,-12,,1500\n73000,,,\n",
        "From (km),To (km),Gradient (%),Limit [km/h],Radius (m)\r\n70.450,71.2,0.25,60,0\r\n71.2,73,-1.2,60,1500\r\n",
        "Line 4 profile\n\nKm;Eğim (‰);Azami Hız (km/s);Kurp Yarıçapı (m)\n70+450;2,5;60;-\n71+200;−12;60;1.500\n73+000;;;\n;;;\n",
        "Start\tLength\tGrade\tSpeed\tRadius\nm\tm\t‰\tkm/h\tm\n70 450\t750\t2.5\t60\t∞\n71 200\t1800\t-12\t60\t1500\nTotal\t2550\n",
        "sep=,\n\"Chainage (m)\",Slope ‰,Vmax km/h,R (m)\n\"70,450.0\",2.5,60 km/h,\n\"71,200.0\",-12,60,1500\n\"73,000.0\"\nSource: invented\n",
        "Km,Gradient (‰),Limit (km/h),Radius (m)\n73,12,60,1500\n71.2,-2.5,60,\n70.45,,,\n"
      })
  void readsTheSameLineHoweverItIsKept(String text) throws IOException {
    assertIsTheLine(read(text, UTF_8).route());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "UTF-16BE", "windows-1254"})
  void readsAnyEncoding(String charset) throws IOException {
    String text =
        "Km;Eğim (‰);Hız (km/h);Yarıçap (m);İstasyon\n70,45;2,5;60;;Yahşihan\n71,2;-12;;1500;\n73;;;;Kırıkkale\n";
    Journey journey =
        read(charset.equals("UTF-8") ? "\uFEFF" + text : text, Charset.forName(charset));
    assertIsTheLine(journey.route());
    assertThat(journey.stops()).extracting(Stop::name).containsExactly("Yahşihan", "Kırıkkale");
    assertThat(Notice.lines(inputs.notices())).hasSize(charset.startsWith("UTF") ? 0 : 1);
  }

  @Test
  void aStrayByteDoesNotSpoilAFileOfUtf8() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.csv"), "km,eğim ‰,hız km/h,durak\n0,1,60,Yahşihan\n2,,,B");
    Files.write(file, new byte[] {(byte) 0xE9}, java.nio.file.StandardOpenOption.APPEND);
    assertThat(RouteFiles.read(Source.file(file.toString()), inputs).origin().name())
        .isEqualTo("Yahşihan");
    assertThat(Notice.lines(inputs.notices())).singleElement().asString().contains("p.csv:3");
  }

  @Test
  void aFallingTableIsRunAsListed() throws IOException {
    Journey journey = read("km,gradient ‰,limit km/h\n9,5,60\n7,,\n", UTF_8);
    assertThat(journey.origin().positionM()).isEqualTo(9000);
    assertThat(journey.gradients()).extracting(Section::value).containsExactly(0.005);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      value = {
        "km,gradient,limit km/h/0,5,60/2,,#p.csv:1#gives no unit",
        "km,gradiant ‰,limit km/h/0,5,60/2,,#p.csv:1#Did you mean 'gradient'",
        "from m,to m,limit km/h/0,900,60/800,2000,60#p.csv:3#overlaps the one on line 2",
        "from m,to m,limit km/h/0,900,60/950,2000,60#p.csv:2#no speed limit from 900 m to 950 m",
        "km,limit km/h/0,60/3,50/2,40/5,#p.csv:4#in order",
        "km,gradient ‰,limit km/h/0,2,5,60/2,,#p.csv:2#more cells than the header",
        "position m;limit km/h/0;60/1.500;50/3000;#p.csv:3#thousands or a fraction",
        "position m,limit km/h/70.45,60/92.5,#p.csv:2#Positions are in metres",
        "km,limit km/h/0,sixty/2,#p.csv:2#not a number",
        "km,gradient ‰,limit km/h/0,0.012,60/2,,#p.csv:2#ratios",
        "km,limit (km/h)/km,mph/0,50/2,#p.csv:2#one unit",
        "a,b/1,2#p.csv#no row heads a profile table"
      })
  void refusesWhatItCannotBeSureOf(String table, String place, String cause) {
    assertThatThrownBy(() -> read(table.replaceAll("/(?!h)", "\n"), UTF_8))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(place + ": ")
        .hasMessageContaining(cause);
  }
}
