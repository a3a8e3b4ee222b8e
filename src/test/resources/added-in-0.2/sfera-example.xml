<?xml version="1.0" encoding="UTF-8"?>
<!-- A synthetic journey with its two segments and its train. Every value is assumed. -->
<SFERA_G2B_ReplyMessage>
  <MessageHeader SFERA_version="4.00"/>
  <G2B_ReplyPayload>
    <JourneyProfile JP_Status="Valid">
      <TrainIdentification><OTN_ID><teltsi_OperationalTrainNumber>4711</teltsi_OperationalTrainNumber></OTN_ID></TrainIdentification>
      <SegmentProfileReference SP_ID="west" SP_VersionMajor="1" SP_VersionMinor="0">
        <TimingPointConstraints TP_StopSkipPass="Stopping_Point">
          <TimingPointReference><TP_ID_Reference TP_ID="H"/></TimingPointReference>
          <StoppingPointDepartureDetails departureTime="2026-05-17T08:00:00+02:00" minimumDwellTime="PT25S"/>
        </TimingPointConstraints>
        <TimingPointConstraints TP_StopSkipPass="Stopping_Point" TP_latestArrivalTime="2026-05-17T08:03:40+02:00" arrivalWindow="PT20S">
          <TimingPointReference><TP_ID_Reference TP_ID="C"/></TimingPointReference>
          <StoppingPointDepartureDetails departureTime="2026-05-17T08:04:20+02:00" minimumDwellTime="PT25S"/>
        </TimingPointConstraints>
        <TemporaryConstraints startEndQualifier="Starts" startLocation="3800">
          <AdditionalSpeedRestriction ASR_Speed="40"/>
        </TemporaryConstraints>
      </SegmentProfileReference>
      <SegmentProfileReference SP_ID="east" SP_VersionMajor="1" SP_VersionMinor="0" SP_Direction="Reverse">
        <TimingPointConstraints TP_StopSkipPass="Passing_Point" TP_latestArrivalTime="2026-05-17T08:07:40+02:00" arrivalWindow="PT20S">
          <TimingPointReference><TP_ID_Reference TP_ID="V"/></TimingPointReference>
        </TimingPointConstraints>
        <TimingPointConstraints TP_StopSkipPass="Stopping_Point" TP_latestArrivalTime="2026-05-17T08:09:20+02:00" arrivalWindow="PT20S">
          <TimingPointReference><TP_ID_Reference TP_ID="L"/></TimingPointReference>
        </TimingPointConstraints>
        <TemporaryConstraints startEndQualifier="Ends" endLocation="2700">
          <AdditionalSpeedRestriction ASR_Speed="40"/>
        </TemporaryConstraints>
      </SegmentProfileReference>
    </JourneyProfile>
    <SegmentProfile SP_ID="west" SP_VersionMajor="1" SP_VersionMinor="0" SP_Length="4000">
      <SP_Points>
        <TimingPoint TP_ID="H" location="0"><TP_Name name="Heath"/></TimingPoint>
        <TimingPoint TP_ID="C" location="3000"><TP_Name name="Castle"/></TimingPoint>
      </SP_Points>
      <SP_Characteristics>
        <StaticSpeedProfile>
          <StaticSpeedProfileStart SSP_Speed="60"/>
          <StaticSpeedProfileChange location="400" SSP_Speed="120"/>
        </StaticSpeedProfile>
        <Gradient>
          <GradientStart gradientValue="0" gradientDirection="Uphill"/>
          <GradientChange location="1000" gradientValue="6" gradientDirection="Uphill"/>
        </Gradient>
        <Curves>
          <CurveStart curveRadius="0"/>
          <CurveChange location="1500" curveRadius="900"/>
          <CurveChange location="2100" curveRadius="0"/>
        </Curves>
      </SP_Characteristics>
    </SegmentProfile>
    <SegmentProfile SP_ID="east" SP_VersionMajor="1" SP_VersionMinor="0" SP_Length="3000">
      <SP_Points>
        <TimingPoint TP_ID="L" location="0"><TP_Name name="Lakeside"/></TimingPoint>
        <TimingPoint TP_ID="V" location="1200"><TP_Name name="Viaduct"/></TimingPoint>
      </SP_Points>
      <SP_Characteristics>
        <StaticSpeedProfile>
          <StaticSpeedProfileStart SSP_Speed="60"/>
          <StaticSpeedProfileChange location="500" SSP_Speed="100"/>
        </StaticSpeedProfile>
        <Gradient><GradientStart gradientValue="4" gradientDirection="Uphill"/></Gradient>
      </SP_Characteristics>
    </SegmentProfile>
    <TrainCharacteristics TC_ID="4711">
      <TC_Features trainLength="75" trainWeight="150" trainMaxSpeed="140" rotatingMassFactor="1.08"
          rolloutCoefficientA="1800" rolloutCoefficientB="40" rolloutCoefficientC="6" comfortableBraking="0.7">
        <TractionForceCurve>
          <Point speed="0" force="170000"/>
          <Point speed="50" force="170000"/>
          <Point speed="140" force="62000"/>
        </TractionForceCurve>
      </TC_Features>
    </TrainCharacteristics>
  </G2B_ReplyPayload>
</SFERA_G2B_ReplyMessage>
