package dev.unjoin.it.files;

import static org.assertj.core.api.Assertions.assertThat;

import dev.unjoin.FileOptions;
import dev.unjoin.it.support.Cli;
import java.io.IOException;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, footers and blank cells of tables that were laid out for a reader. A slash stands for a line break. */
class FileLayoutTest {
    private static final String SALES = "sale,item,kind,price/1,pen,a,1.50/2,ink,b,4.25/3,pad,a,2.00/";

    @TempDir
    private Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            town,1990,2000,2005/Ash,120,130,NA/Elm,80,75,71/Oak,5,6,7                  | town,1990,2000,2005
            town,2024,2023/Ash,1.5,2.5/Elm,8,7/Oak,5,6                                 | town,2024,2023
            id,Which pets?,,,,,Age/,Cat,Dog,Hen,Ram,Eel,Years/1,x,,,,,30/2,,x,,,,41/3,x,x,,,,52 | id,Which pets? Cat,Which pets? Dog,Which pets? Hen,Which pets? Ram,Which pets? Eel,Age Years
            town,People,,Area/,2019,2020,/Ash,10,11,5/Elm,20,21,6/Oak,30,31,7          | town,People 2019,People 2020,Area
            ,North,,South,/shop,Q1,Q2,Q1,Q2/a,1,2,3,4/b,5,6,7,8/c,9,1,2,3              | shop,North Q1,North Q2,South Q1,South Q2
            shop,price,price/,low,high/a,1,2/b,3,4/c,5,6                               | shop,price low,price high
            id,weight,height/,kg,cm/1,2.5,30/2,3.5,31/3,1.5,32                         | id,weight kg,height cm
            """)
    void namesColumnsByYearsAndByTwoRows(String text, String names) throws IOException {
        Loaded table = load(text, Loaded.DEFAULTS);

        assertThat(String.join(",", table.names())).isEqualTo(names);
        assertThat(table.rows()).hasSize(3);
        assertThat(table.notes())
                .filteredOn(note -> note.matches(".*--(no-header|header-rows 1).*"))
                .hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "name,first,second,third/Ann,absent,sick,late/Bo,1,2,3/Cy,2,3,4/Di,5,6,7",
                "name,mail,phone,phone,phone/Ann,,p,q,r/Bo,b@x,s,t,u/Cy,c@x,v,w,x/Di,d@x,y,z,a",
                "name,score,score/Ann,absent,sick/Bo,1,2/Cy,2,3/Di,5,6",
                "firm,country,sales/Shell,UK,10/BP,UK,20/Eni,IT,30/Total,FR,60",
                "entry,item,amount/fee,a,10/fee,b,20/fee,c,30/payment,,60",
                "id,brand,stock/1,Acme,5/2,Bolt,7/3,Core,1/4,Total,9",
                "title,year,gross/A,1999,1/B,2000,2/C,2001,3/Star Trek: The Film,,"
            })
    void keepsRowsThatOnlyResembleAHeaderOrFooter(String text) throws IOException {
        assertThat(load(text, Loaded.DEFAULTS).rows()).hasSize(4);
    }

    @Test
    void yearsAboveYearsMayBeData() throws IOException {
        assertThat(Loaded.refusal(Loaded.write(folder, "Ann,2019,2020\nBo,2001,2005\nCy,1999,2000\n")))
                .contains("line 1 looks like data", "--no-header");
    }

    @Test
    void onlyWarnsOfAHeaderOfNumbersOverColumnsWithPlaceholders() throws IOException {
        Loaded table = load("name,1,2/Ann,5,NA/Bo,NA,7", Loaded.DEFAULTS);

        assertThat(table.names()).containsExactly("name", "1", "2");
        assertThat(table.notes().get(0)).contains("looks like data", "read as names");
    }

    @Test
    void theUserSaysHowManyRowsTheHeaderHas() throws IOException {
        assertThat(load("id,weight,height/,kg,cm/1,2.5,30/2,3.5,31/3,1.5,32", Loaded.DEFAULTS.withHeaderRows(1))
                        .rows())
                .hasSize(4);
        assertThat(load("q1,q2/Your name,Your age/Ann,30/Bo,41", Loaded.DEFAULTS.withHeaderRows(2))
                        .columns())
                .containsExactly("q1 Your name VARCHAR", "q2 Your age INTEGER");
        assertThat(Loaded.refusal(Loaded.write(folder, "a\n1\n"), "--header-rows", "2", "--no-header"))
                .contains("contradicts");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Total,,,7.75",
                "Total,,,9.00",
                ",Grand total:,,7.75",
                ",,,7.75",
                "Yekun,,,7.75",
                "Summe,,,7.75//Source: the till",
                "Prices are net of tax."
            })
    void skipsTotalsAndNotesUnlessToldToKeepThem(String footer) throws IOException {
        Loaded table = load(SALES + footer, Loaded.DEFAULTS);

        assertThat(table.columns()).startsWith("sale INTEGER");
        assertThat(table.rows()).hasSize(3);
        assertThat(table.notes().get(0)).contains("line 5", "--keep-footer");
        assertThat(load(SALES + footer, Loaded.DEFAULTS.withKeepFooter(true)).rows())
                .hasSizeGreaterThan(3);
    }

    @Test
    void tellsOfColumnsFilledOnlyInAFirstRowAndFillsThemWhenAsked() throws IOException {
        Path file = Loaded.write(
                folder,
                "slug,name,brand,sku,size\n"
                        + IntStream.range(0, 48)
                                .mapToObj(row ->
                                        "p" + row / 3 + "," + (row % 3 == 0 ? "Shirt " + row + ",b" + row % 5 : ",")
                                                + ",k" + row + "," + row * 7 % 11 + "\n")
                                .collect(Collectors.joining()));

        assertThat(Loaded.of(file, Loaded.DEFAULTS).notes())
                .singleElement()
                .asString()
                .contains("each slug", "name, brand", "--fill-down");
        assertThat(Loaded.of(file, Loaded.DEFAULTS.withFillDown(false)).notes()).isEmpty();
        assertThat(Cli.run("analyze", file.toString(), "--fill-down", "--format", "json")
                        .tables())
                .containsExactly("sku -> slug,size", "slug -> name,brand");
    }

    @Test
    void aFilledGroupGetsATableUnlessThatIsRuledOut() throws IOException {
        String text = "ref,colour,line\na,red,1\na,,2\nb,blue,3\nb,,4\nc,red,5\nc,,6\n";
        String file = Loaded.write(folder, text).toString();

        assertThat(Cli.run("analyze", file, "--fill-down", "--format", "json").tables())
                .contains("ref -> colour");
        assertThat(Cli.run("analyze", file, "--fill-down", "--merge", "ref", "--format", "json")
                        .tables())
                .hasSize(1);
        Cli.run("analyze", file, "--fill-down", "--exclude", "ref").succeeded();
        Cli.run("analyze", file, "--fill-down", "--method", "paper").succeeded();
        Loaded.write(folder, text + "a,green,7\na,,8\n");
        assertThat(Cli.run("analyze", file, "--fill-down", "--format", "json").tables())
                .hasSize(1);
    }

    @Test
    void fillsNothingIntoAnotherGroupOrFromAnOptionalColumn() throws IOException {
        String groups = IntStream.range(0, 8)
                .mapToObj(group -> "g" + group + ",name " + group + "," + (group == 1 ? "" : "brand") + ","
                        + (group == 0 ? "fragile" : "") + "/g" + group + ",,,/g" + group + ",,,/")
                .collect(Collectors.joining());

        assertThat(load("slug,name,brand,remark/" + groups, Loaded.DEFAULTS.withFillDown(true))
                        .lines())
                .startsWith(
                        "g0,name 0,brand,fragile",
                        "g0,name 0,brand,null",
                        "g0,name 0,brand,null",
                        "g1,name 1,null,null",
                        "g1,name 1,null,null");
    }

    @Test
    void fillsAnOutlineWhoseKeysAreBlankToo() throws IOException {
        assertThat(load(
                                "region,city,shop,note/N,Ash,1,x/,,2,/,Elm,3,/S,Oak,4,/,,5,y",
                                Loaded.DEFAULTS.withFillDown(true))
                        .lines())
                .containsExactly("N,Ash,1,x", "N,Ash,2,null", "N,Elm,3,null", "S,Oak,4,null", "S,Oak,5,y");
    }

    private Loaded load(String text, FileOptions options) throws IOException {
        return Loaded.of(folder, text.replace('/', '\n'), options);
    }
}
