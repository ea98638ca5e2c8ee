// Tests latitudes and longitudes with hemisphere letters, minutes and seconds.

#include "io/reading.hpp"

namespace test {
namespace {

using namespace stillpoint;

/// Each form is a heading and a row, which is repeated so that the fast path can see it.
void expect_place(const glm::dvec3& place,
                  std::initializer_list<std::pair<std::string, std::string>> forms,
                  const ReadOptions& options = {}) {
    for (const auto& [heading, row] : forms) {
        SCOPED_TRACE(heading + row);
        std::string text = heading;
        for (int i = 0; i < 400; ++i) text += row + "\n";
        EXPECT_NO_THROW(EXPECT_TRUE(read(text, options).positions == Points(400, place)));
    }
}

TEST(TextAngles, HemisphereLettersBesideANumber) {
    expect_place({151.2153, -33.8568, 12.5},
                 {{"lat,lon,alt\n", "33.8568S,151.2153E,12.5"},
                  {"lat,lon,alt\n", "S33.8568,E151.2153,12.5"},
                  {"lat,lon,alt\n", "33.8568 s, 151.2153 e, 12.5"},
                  {"lat;lon;alt\n", "33,8568\u00B0 South;151,2153\u00B0 East;12,5"},
                  {"x,y,z\n", "151.2153E,-33.8568S,12.5"},
                  {"# lat lon alt\n", "33.8568S 151.2153E 12.5"},
                  {"", "33.8568S,151.2153E,12.5,0.02,0.03"},
                  {"", "7 E151.2153 S33.8568 12.5 peg"}});
    EXPECT_EQ(read("33.5S,70.25W\n1N,2E").positions, (Points{{-70.25, -33.5, 0}, {2, 1, 0}}));
    EXPECT_EQ(read("y,x\n4830002.4N,512044.9E").positions, (Points{{512044.9, 4830002.4, 0}}));
}

TEST(TextAngles, HemisphereLettersInColumns) {
    expect_place({-70.2153, -33.8568, 12.5},
                 {{"lat,ns,lon,ew,alt\n", "33.8568,S,70.2153,W,12.5"},
                  {"lat,lon,alt,N/S,E/W\n", "33.8568,70.2153,12.5,S,W"},
                  {"lon,lat,alt,hemisphere\n", "-70.2153,33.8568,12.5,S"},
                  {"id,a,lat,b,lon,alt\n", "1,S,33.8568,W,70.2153,12.5"},
                  {"lat lon alt\n", "33.8568 S 70.2153 W 12.5"},
                  {"lat lon alt\n", "S 33.8568 W 70.2153 12.5"},
                  {"", "33.8568,S,70.2153,W,12.5"},
                  {"", "3.38568E+01,S,7.02153e+01,W,12.5"},
                  {"", "1,S,33.8568,W,70.2153,12.5"}});
    expect_place({-70.2153, -33.8568, 12.5}, {{"", "33.8568,S,70.2153,W,12.5"}},
                 {.columns = {"y", "_", "x", "_", "z"}});
    ReadReport report;
    EXPECT_EQ(names_of(read("lat,ns,lon,ew,t\n1,S,2,W,3", {.columns = {"3", "1"}}, &report)),
              Names{"t"});
    EXPECT_TRUE(report.notes.empty());
}

TEST(TextAngles, DegreesMinutesAndSeconds) {
    // The doubles nearest to 70 + 12/60 + 55.1/3600 and 33 + 51/60 + 24.5/3600.
    expect_place(
        {-70.21530555555555555556, -33.85680555555555555556, 12.5},
        {{"lat,lon,alt\n", "33\u00B051'24.5\"S,70\u00B012'55.1\"W,12.5"},
         {"lat,lon,alt\n", "\"33\u00B051'24.5\"\"S\",\"70\u00B012'55.1\"\"W\",12.5"},
         {"lat,lon,alt\n", "S 33\u00B0 51\u2032 24.5\u2033,W 70\u00BA 12\u2019 55.1\u201D,12.5"},
         {"lat;lon;alt\n", "-33\26051'24,5'';-70\26012'55,1'';12,5"},
         {"lat,lon,alt\n", "-33:51:24.5,-70:12:55.1,12.5"},
         {"lat,lon,alt\n", "-33 51 24.5,-70 12 55.1,12.5"},
         {"lat,lon,alt\n", "33d51m24.5sS,70d12m55.1sW,12.5"},
         {"lat_deg,lat_min,lat_sec,lon_deg,lon_min,lon_sec,alt\n", "-33,51,24.5,-70,12,55.1,12.5"},
         {"lat lon alt\n", "-33\u00B0 51' 24.5\" -70\u00B0 12' 55.1\" 12.5"},
         {"", "33-51-24.5S\t070-12-55.1W\t12.5"},
         {"", "33 51 24.5 S, 70 12 55.1 W, 12.5"},
         {"", "33\u00B0 51' 24.5\" S 70\u00B0 12' 55.1\" W 12.5"},
         {"", "P1,33,51,24.5,S,70,12,55.1,W,12.5"}});
    EXPECT_EQ(read("lat,lon\n-0\u00B030',1d30m36s").positions, (Points{{1.51, -0.5, 0}}));
    EXPECT_EQ(read("N 47 30.75,E 8 15.0").positions, (Points{{8.25, 47.5125, 0}}));
}

TEST(TextAngles, OtherLettersAndTimesAreNoAngles) {
    for (const char* text :
         {"N1,E2,1.5,2.5,3.5", "S1.1,1.5,2.5,3.5", "10:30:00 11:30:00 1.5 2.5 3.5",
          "easting,northing,hemisphere,z\n1.5,2.5,S,3.5", "lon,lat,wind,z\n1.5,2.5,S,3.5",
          "1.5,2.5,3.5,33.8S,70.2W", "1.5 2.5 3.5 10\u00B0 20\u00B0"}) {
        EXPECT_EQ(read(text).positions, (Points{{1.5, 2.5, 3.5}})) << text;
    }
    EXPECT_ERROR(read("x,y\n1,2\n3,4\n1.5E,2"), InvalidFile, ":4:", "not a number");
}

TEST(TextAngles, DoubtfulAnglesAreRefused) {
    const std::string good = "lat,lon\n1.5S,2.5W\n1.5S,2.5W\n";
    EXPECT_ERROR(read(good + "1.5S,2.5"), InvalidFile, ":4:", "lacks the hemisphere");
    EXPECT_ERROR(read(good + "1.5W,2.5S"), InvalidFile, ":4:", "E and W mark a longitude");
    for (const char* bad : {"-1.5N", "1:61:00S", "1.5:30S", "N1.5S", "1:2:3:4S"})
        EXPECT_ERROR(read(good + bad + ",2W"), InvalidFile, ":4:", bad, "nor an angle");
    EXPECT_ERROR(read("3351.408,S,07012.918,W"), InvalidFile, ":1:", "too large for degrees");
    EXPECT_ERROR(read("x,y\n1.5S,2.5W"), InvalidFile, ":1:", "other way round");

    EXPECT_ERROR(read("1.5S,a,2.5W,3.5,4.5,5.5"), InvalidFile, ":1:", "not side by side");
    EXPECT_ERROR(read("1.5S,2.5W,high\n1.5S,2.5W,3.5"), InvalidFile, ":1:", "\"high\"");

    const std::string unlettered = "A 1\u00B0 30' 2\u00B0 15' 7";
    EXPECT_ERROR(read(unlettered), InvalidFile, "_,lat,_,lon,_,z or _,lon,_,lat,_,z");
    EXPECT_EQ(read(unlettered, {.columns = {"_", "lat", "_", "lon", "_", "z"}}).positions,
              (Points{{2.25, 1.5, 7}}));
}

}  // namespace
}  // namespace test
