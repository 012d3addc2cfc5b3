namespace FastDufp.Testing;

/// <summary>Two made-up satellites, 20 degrees apart on one orbit, in each format.</summary>
internal static class OrbitSamples
{
    public const string TwoLine = """
        ALPHA
        1 90001U 26001A   26060.50000000  .00000100  00000+0  12345-3 0  9996
        2 90001  53.0000 120.5000 0001500  90.0000  10.5000 15.10000000  1007
        BETA
        1 90002U 26001B   26060.50000000  .00000100  00000+0 -20000-4 0  9996
        2 90002  53.0000 120.5000 0001500  90.0000  30.2500 15.10000000  1002
        """;

    public const string Table = """
        OBJECT_NAME,NORAD_CAT_ID,EPOCH,MEAN_MOTION,ECCENTRICITY,INCLINATION,RA_OF_ASC_NODE,ARG_OF_PERICENTER,MEAN_ANOMALY,BSTAR
        ALPHA,90001,2026-03-01T12:00:00.000000,15.1,.00015,53,120.5,90,10.5,.12345E-3
        BETA,90002,2026-03-01T12:00:00.000000,15.1,.00015,53,120.5,90,30.25,-.2E-4
        """;

    public const string Json = """
        [{"OBJECT_NAME": "ALPHA", "NORAD_CAT_ID": 90001, "EPOCH": "2026-03-01T12:00:00", "MEAN_MOTION": 15.1,
          "ECCENTRICITY": 0.00015, "INCLINATION": 53, "RA_OF_ASC_NODE": 120.5, "ARG_OF_PERICENTER": 90,
          "MEAN_ANOMALY": 10.5, "BSTAR": 1.2345e-4, "EPHEMERIS_TYPE": 0, "DECAY_DATE": null},
         {"OBJECT_NAME": "BETA", "NORAD_CAT_ID": "90002", "EPOCH": "2026-060T12:00:00Z", "MEAN_MOTION": "15.1",
          "ECCENTRICITY": "0.00015", "INCLINATION": "53", "RA_OF_ASC_NODE": "120.5", "ARG_OF_PERICENTER": "90",
          "MEAN_ANOMALY": "30.25", "BSTAR": "-0.00002", "REF_FRAME": "TEME"}]
        """;

    public const string Xml = """
        <?xml version="1.0"?>
        <ndm>
        <omm><body><segment>
        <metadata><OBJECT_NAME>ALPHA</OBJECT_NAME><MEAN_ELEMENT_THEORY>SGP4</MEAN_ELEMENT_THEORY></metadata>
        <data><meanElements><EPOCH>2026-03-01T12:00:00</EPOCH><MEAN_MOTION units="rev/day">15.1</MEAN_MOTION>
        <ECCENTRICITY>.00015</ECCENTRICITY><INCLINATION>53</INCLINATION><RA_OF_ASC_NODE>120.5</RA_OF_ASC_NODE>
        <ARG_OF_PERICENTER>90</ARG_OF_PERICENTER><MEAN_ANOMALY>10.5</MEAN_ANOMALY></meanElements>
        <tleParameters><NORAD_CAT_ID>90001</NORAD_CAT_ID><BSTAR>.12345E-3</BSTAR></tleParameters></data>
        </segment></body></omm>
        <omm><body><segment>
        <metadata><OBJECT_NAME>BETA</OBJECT_NAME><MEAN_ELEMENT_THEORY>SGP4</MEAN_ELEMENT_THEORY></metadata>
        <data><meanElements><EPOCH>2026-03-01T12:00:00</EPOCH><MEAN_MOTION units="rev/day">15.1</MEAN_MOTION>
        <ECCENTRICITY>.00015</ECCENTRICITY><INCLINATION>53</INCLINATION><RA_OF_ASC_NODE>120.5</RA_OF_ASC_NODE>
        <ARG_OF_PERICENTER>90</ARG_OF_PERICENTER><MEAN_ANOMALY>30.25</MEAN_ANOMALY></meanElements>
        <tleParameters><NORAD_CAT_ID>90002</NORAD_CAT_ID><BSTAR>-.2E-4</BSTAR></tleParameters></data>
        </segment></body></omm>
        </ndm>
        """;
}
